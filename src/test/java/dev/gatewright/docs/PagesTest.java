package dev.gatewright.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.cli.CommandSyntax;
import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be checked in the docs without running their commands. */
class PagesTest {
  @ParameterizedTest
  @MethodSource("dev.gatewright.docs.Page#all")
  void linksAndImagesResolve(Page page) {
    assertThat(brokenLinks(page)).as("broken links in %s", page).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.gatewright.docs.Page#all")
  void commandsThatAreNotRunStillParse(Page page) {
    assertThat(scriptFaults(page)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.gatewright.cli.CommandSyntax#commands")
  void examplesInTheHelpParse(String command) {
    List<String> examples =
        Cli.ok(command, "--help")
            .out()
            .replace("\\\n", "")
            .lines()
            .filter(line -> line.matches(" +(source <\\()?gatewright .*"))
            .toList();
    assertThat(examples).anyMatch(line -> line.contains("gatewright " + command));
    assertThat(examples.stream().flatMap(PagesTest::faults)).isEmpty();
  }

  @Test
  void everyImageIsShown() throws IOException {
    List<Path> linked =
        Page.all().stream().flatMap(page -> Link.in(page).stream()).map(Link::file).toList();
    try (Stream<Path> images = Files.list(Path.of("docs/images"))) {
      assertThat(images).isSubsetOf(linked);
    }
  }

  @Test
  void plantedFaultsAreCaught() {
    String text =
        """
        [good](lessons/README.md#lessons) [far](https://example.org) `a[i](j)`
        ![gone](images/gone.svg) [moved](lessons/README.md#gone)
        ```sh
        tools/gatewright verify add --expect "s = a | b" --seed $n 2> log # --comment
        cat f | tools/gatewright sim add \\
          --vektors -
        java -jar target/gatewright.jar simulate add
        ```""";
    Page page = new Page(Path.of("docs/planted.md"), text.lines().toList());
    assertThat(brokenLinks(page))
        .containsExactly(
            new Link(Path.of("docs/images/gone.svg"), "", true),
            new Link(Path.of("docs/lessons/README.md"), "gone", false));
    assertThat(scriptFaults(page))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("planted.md:5", "--vektors"),
            fault -> assertThat(fault).contains("planted.md:7", "simulate"));
  }

  @Test
  void quotingIsTheShells() {
    ShellLine line = ShellLine.of("tools/gatewright a='b | *' \"c \\\" d\" e\\ f g#h");
    assertThat(line.isPlainGatewright()).isTrue();
    assertThat(line.gatewrightCalls()).containsExactly(List.of("a=b | *", "c \" d", "e f", "g#h"));
    assertThat(Stream.of("*.v", "\"$x\"", "> f", "&& ls"))
        .noneMatch(rest -> ShellLine.of("tools/gatewright " + rest).isPlainGatewright());
  }

  private static List<Link> brokenLinks(Page page) {
    return Link.in(page).stream().filter(link -> !link.resolves()).toList();
  }

  private static List<String> scriptFaults(Page page) {
    return page.scriptLines().stream()
        .flatMap(line -> faults(line.command()).map(why -> page + ":" + line.line() + ": " + why))
        .toList();
  }

  private static Stream<String> faults(String command) {
    // 1 will do for a variable, whether it stands for a number or for a name.
    String literal = command.replaceAll("\\$(\\w+|\\{\\w+})", "1");
    return ShellLine.of(literal).gatewrightCalls().stream()
        .map(CommandSyntax::fault)
        .flatMap(Optional::stream);
  }
}
