package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.Xml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTest {
  private static final String CELLS = "//g[@class='cell']";
  private static final String HALOS = "//g[@class='halo']/path[@class='filled']";

  @TempDir Path folder;

  @Test
  void rsqrtOpensOnItsBlockDiagram() throws IOException {
    Xml svg = export("rsqrt");
    assertThat(svg.all("//g[@class='group']/text"))
        .contains("rom", "stage1", "stage2", "exponent", "lookahead", "x0", "x1");
    assertThat(svg.all(CELLS)).isEmpty();
    assertThat(svg.all(HALOS)).isEmpty();
  }

  @Test
  void highlightsAsManyGatesAsTheCriticalPathHas() throws IOException {
    String adder = "add:width=6,arch=ripple";
    Cli stats = Cli.ok("stats", adder, "--json");
    Xml svg = export(adder, "--critical-path");
    assertThat(svg.all(CELLS)).hasSize((int) stats.integer("gates"));
    assertThat(svg.all(HALOS)).hasSize((int) stats.integer("depth"));
    assertThat(svg.all("//g[@class='bus']/title")).containsExactlyInAnyOrder("a", "b", "s");
  }

  @Test
  void drawsAChosenBlock() throws IOException {
    assertThat(export("mul:width=4", "--block", "partial_products").all(CELLS)).hasSize(16);
  }

  @Test
  void dotDiagramHasDaddasHeights() throws IOException {
    List<String> texts = export("mul:width=8,arch=dadda", "--sketch", "dots").all("//text");
    assertThat(texts)
        .containsSubsequence("height 8", "height 6", "height 4", "height 3", "height 2");
  }

  @Test
  void koggeStoneHasItsTextbookCells() throws IOException {
    Xml svg = export("add:width=16,arch=kogge-stone", "--sketch", "carries");
    assertThat(svg.all("//g/title")).hasSize(16 * 4 - 16 + 1).contains("columns 15 to 0");
  }

  @Test
  void aConeInALargeFlatNetlistIsSmall() throws IOException {
    Xml svg = export(External.corpus("epfl/div.blif"), "--cone", "quotient[7]");
    assertThat(svg.all(CELLS)).hasSizeBetween(20, 30);
    assertThat(svg.all("//g[@class='terminal']/title")).contains("quotient[7]");
  }

  @Test
  void namesStayText() throws IOException {
    Xml svg = export("src/test/resources/page/hazard.blif");
    assertThat(svg.all("//img | //svg//svg | //b")).isEmpty();
    assertThat(svg.all("//title")).contains("</script><img/src=x/onerror=alert(1)>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x.svg | mul:width=4 --block tree | valid: partial_products",
        "x.svg | add:width=4 --cone s | similar: s[0]",
        "x.svg | add:width=4 --sketch dots | add has no dot diagram",
        "x.svg | rsqrt --sketch dots | choose with --block: stage1.",
        "x.v | add:width=4 --critical-path | need -o FILE.svg"
      })
  void refusesWhatCannotBeDrawn(String file, String words, String message) {
    Stream<Object> start = Stream.of("export", "-o", folder.resolve(file));
    assertThat(Cli.refused(Stream.concat(start, Stream.of(words.split(" "))).toArray()))
        .contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  private Xml export(Object... words) throws IOException {
    Path file = folder.resolve("drawing.svg");
    Cli.ok(Stream.concat(Stream.of("export", "-o", file), Stream.of(words)).toArray());
    return Xml.parse(Files.readString(file));
  }

  @Test
  void aFlatDesignHasNoBlockToDraw(@TempDir Path drawings) {
    assertThat(
            Cli.refused(
                "export",
                "netlists/majority.bench",
                "-o",
                drawings.resolve("m.svg"),
                "--block",
                "b"))
        .contains("is flat", "--cone");
  }
}
