package dev.gatewright.docs;

import com.google.common.base.Throwables;
import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Locale;

/**
 * The process behind a {@link Terminal}. Java cannot change its working directory, so one process
 * starts in the scratch folder and runs command after command there.
 */
final class CommandLoop {
  private static final int CRASHED = 70;

  private CommandLoop() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Locale.setDefault(Locale.ROOT);
    ObjectOutputStream replies = new ObjectOutputStream(System.out);
    replies.flush();
    ObjectInputStream requests = new ObjectInputStream(System.in);
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    while (true) {
      Cli run = run((Object[]) requests.readObject());
      replies.writeInt(run.status());
      replies.writeObject(run.out());
      replies.writeObject(run.err());
      replies.flush();
    }
  }

  /** A crash fails its own command, and not all those after it. */
  private static Cli run(Object[] arguments) {
    try {
      return Cli.run(arguments);
    } catch (RuntimeException e) {
      return new Cli(CRASHED, "", Throwables.getStackTraceAsString(e));
    }
  }
}
