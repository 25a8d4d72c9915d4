package dev.gatewright.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps {@code netlists/} free of files that nothing runs, and the docs of files that are gone. */
class ExampleFilesTest {
  private static final Pattern EXAMPLE = Pattern.compile("netlists/[\\w/.-]+\\.\\w+");
  private static final Path INDEX = Path.of("netlists/README.md");

  @Test
  void everyFileIsUsedByATestOrACommandThatIsRun() throws IOException {
    List<Path> used = new ArrayList<>();
    for (Page page : Page.all()) {
      page.examples().forEach(example -> used.addAll(namedIn(example.command())));
    }
    for (Path source : filesIn("src/test/java")) {
      used.addAll(namedIn(Files.readString(source)));
    }
    assertThat(filesIn("netlists")).isNotEmpty().isSubsetOf(used);
  }

  @Test
  void theIndexLinksToEveryFileOrItsFolder() throws IOException {
    List<Path> listed = Link.in(Page.read(INDEX)).stream().map(Link::file).toList();
    try (Stream<Path> entries = Files.list(INDEX.getParent())) {
      assertThat(entries.filter(entry -> !entry.equals(INDEX))).isSubsetOf(listed);
    }
  }

  @Test
  void everyFileThatThePagesNameExists() {
    assertThat(Page.all().stream().flatMap(page -> namedIn(page.lines().toString()).stream()))
        .isNotEmpty()
        .allMatch(Files::exists);
  }

  private static List<Path> namedIn(String text) {
    return EXAMPLE.matcher(text).results().map(MatchResult::group).map(Path::of).toList();
  }

  private static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
