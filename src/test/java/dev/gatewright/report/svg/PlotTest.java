package dev.gatewright.report.svg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Xml;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlotTest {
  private static final double[] XS = {0, 1, 2};
  private static final String TICKS = "//g[@class='muted']/text";

  @Test
  void textStaysText() {
    String name = "</text><script>&\"";
    Plot plot = new Plot(name, "x\u0001", "y").points(name, XS, XS, List.of(name, "b", "c"));
    Xml svg = Xml.parse(plot.svg());
    assertThat(svg.all("//script")).isEmpty();
    assertThat(svg.all("//text")).contains(name, "x\ufffd", "b", "c");
  }

  @Test
  void ticksAreRoundAndWholeForWholeValues() {
    Xml svg = Xml.parse(new Plot("", "", "").line("", XS, new double[] {0.1, 0.3, 0.7}).svg());
    assertThat(svg.all(TICKS))
        .containsExactly("0", "1", "2", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
  }

  @Test
  void logarithmicAxisSpacesPowersEvenly() {
    Xml svg = Xml.parse(new Plot("", "", "").logY().line("", XS, new double[] {1, 1e2, 1e4}).svg());
    assertThat(svg.all(TICKS)).endsWith("1", "10", "100", "1,000", "10,000");
    assertThat(svg.all("//g[@class='series-0']/path/@d").get(0)).contains(" 194L");
  }

  @Test
  void seriesDifferByMoreThanColour() {
    Xml svg = Xml.parse(new Plot("", "", "").line("a", XS, XS).line("b", XS, XS).svg());
    assertThat(svg.all("//g[@class='series-0']/path/@stroke-dasharray"))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(svg.all("//g[@class='series-1']/path/@stroke-dasharray"));
  }

  @Test
  void valuesThatCannotBeShownAreLeftOut() {
    double[] ys = {0, Double.NaN, 5};
    String svg = new Plot("", "", "").logY().bars("a", XS, ys).level("b", 0).svg();
    assertThat(Xml.parse(svg).all("//g[@class='series-0']/path/@d").get(0)).containsOnlyOnce("M");
    assertThat(svg).doesNotContain("NaN", "Infinity");
    assertThat(Xml.parse(new Plot("empty", "", "").svg()).all("//text")).contains("empty");
  }
}
