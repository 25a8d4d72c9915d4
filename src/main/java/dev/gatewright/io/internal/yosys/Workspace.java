package dev.gatewright.io.internal.yosys;

import dev.gatewright.InputException;
import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder with what Yosys cannot read in place. Closing it deletes it. */
final class Workspace implements Closeable {
  private final Path folder = Files.createTempDirectory("gatewright");
  private final Map<String, String> usersNames = new LinkedHashMap<>();
  private final List<String> includeOptions = new ArrayList<>();

  Workspace() throws IOException {}

  Path folder() {
    return folder;
  }

  /** The argument for a source: its own path, or a copy that is plain UTF-8 with a plain name. */
  String source(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw InputException.in(file.toString(), "Yosys needs a regular file with this name");
    }
    Path copy = folder.resolve("source" + usersNames.size() + ".v");
    try (Source source = Source.open(file);
        Writer out = Files.newBufferedWriter(copy)) {
      Characters in = new Characters(source.text(), source.name());
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        out.write(line + "\n");
      }
    }
    Path original = file.toAbsolutePath();
    boolean isPattern = original.toString().matches("(?s).*[*?\\[\"\\n].*");
    boolean inPlace = !isPattern && Files.mismatch(copy, original) < 0;
    if (!inPlace) {
      include(Objects.requireNonNull(original.getParent()));
    }
    String argument = (inPlace ? original : copy).toString();
    usersNames.put(argument, file.toString());
    return argument;
  }

  /** Yosys splits its options at blanks, so a folder with an awkward name is reached by a link. */
  void include(Path includes) throws IOException {
    if (!Files.isDirectory(includes)) {
      throw InputException.in(includes.toString(), "no such folder");
    }
    Path target = includes.toAbsolutePath();
    if (!target.toString().matches("[\\w/\\\\:.~-]*")) {
      target = Files.createSymbolicLink(folder.resolve("include" + includeOptions.size()), target);
    }
    includeOptions.add(" -I" + target);
  }

  String includeOptions() {
    return String.join("", includeOptions);
  }

  /** A message of Yosys's with the files named as the user named them. */
  String inUsersTerms(String message) {
    String result = message;
    for (Map.Entry<String, String> name : usersNames.entrySet()) {
      result = result.replace(name.getKey(), name.getValue());
    }
    return result;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
