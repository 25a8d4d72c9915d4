package dev.gatewright.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.gatewright.docs.Page.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs every {@code $} line of the docs' {@code console} blocks, and compares the output shown and
 * any image of the page that has the name of a file that the command writes.
 *
 * <p>{@code -Dgatewright.docs.rewrite} brings outdated output and pictures up to date in place.
 * {@code -Dgatewright.docs.only=TEXT} takes only the pages whose path holds that text.
 */
class ConsoleExamplesTest {
  private static final boolean REWRITE = System.getProperty("gatewright.docs.rewrite") != null;
  private static final String ONLY = System.getProperty("gatewright.docs.only", "");
  private static final String ADD = "$ tools/gatewright sim add:width=4 a=1 'b=2'\n";

  private static Terminal terminal;

  @TempDir Path folder;

  @BeforeAll
  static void open(@TempDir Path scratch) throws IOException {
    terminal = new Terminal(scratch);
  }

  @AfterAll
  static void close() {
    terminal.close();
  }

  @TestFactory
  Stream<DynamicTest> everyCommandPrintsWhatItsPageShows() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Page page : Page.all()) {
      if (page.toString().contains(ONLY)) {
        PageRun run = new PageRun(page, terminal, REWRITE);
        for (Example example : page.examples()) {
          tests.add(dynamicTest(page + ":" + example.line(), () -> run.check(example)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests.stream();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ADD + "s = 4\n...",
        ADD + "s = 3",
        ADD + "...\ns = 3",
        ADD + "s ... 4\n...",
        "$ tools/gatewright sim add --no-such-option\n...",
        "$ echo one | tr o O\none"
      })
  void plantedWrongOutputIsCaught(String block) throws IOException {
    Page page = page(block, "");
    assertThatThrownBy(() -> checkAll(page, false)).hasMessageContaining("page.md:2: $ ");
  }

  @Test
  void theShellSeesTheLauncherEarlierFilesAndTheLastStatus() throws Exception {
    String block =
        """
        $ printf 'a,b,s\\n1,2,4\\n' > sums.csv
        $ tools/gatewright sim add:width=4 --vectors sums.csv \\
            --check
        sums.csv:2: s is 3, ...
        ...
        $ echo $?
        1
        $ tools/gatewright sim add:width=4 a=1 b=2 | head -1
        s = 3""";
    checkAll(page(block, ""), false);
    assertThat(terminal.root().resolve("sums.csv")).exists();
    assertThat(Path.of("sums.csv")).doesNotExist();
  }

  @Test
  void rewritingMendsFiguresAndKeepsGaps() throws Exception {
    Page page = page("$ echo a; echo b\nc\n" + ADD + "s = 14\n...", "");
    checkAll(page, true);
    assertThat(page.file())
        .hasContent("```console\n$ echo a; echo b\na\nb\n" + ADD + "s = 3\n...\n```");
  }

  @Test
  void anOutdatedPictureIsCaughtAndRedrawn() throws Exception {
    Files.writeString(folder.resolve("c.svg"), "<svg/>");
    Page page = page("$ tools/gatewright export add -o c.svg --sketch carries\n...", "![](c.svg)");
    assertThatThrownBy(() -> checkAll(page, false)).hasMessageContaining("c.svg is not what");
    checkAll(page, true);
    checkAll(page, false);
  }

  private Page page(String block, String prose) throws IOException {
    String text = "```console\n" + block + "\n```\n" + prose;
    return Page.read(Files.writeString(folder.resolve("page.md"), text));
  }

  private static void checkAll(Page page, boolean rewrite) throws Exception {
    PageRun run = new PageRun(page, terminal, rewrite);
    for (Example example : page.examples()) {
      run.check(example);
    }
  }
}
