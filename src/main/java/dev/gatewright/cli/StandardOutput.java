package dev.gatewright.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Standard output that ends the command when a write fails, which a PrintWriter would hide. */
final class StandardOutput extends OutputStream {

  /** A write failed. */
  static final class Failure extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    Failure(IOException cause) {
      super(cause);
    }

    /** Whether a reader such as {@code head} has merely seen enough. */
    boolean readerLeft() {
      return StreamKind.PIPE.describes("/dev/stdout")
          || String.valueOf(getMessage()).contains("pipe");
    }
  }

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
