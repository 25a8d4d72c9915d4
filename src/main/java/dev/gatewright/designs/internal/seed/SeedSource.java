package dev.gatewright.designs.internal.seed;

import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A seed as a table and an adder in VHDL or Verilog, and the parts that both texts share. */
public record SeedSource(Seed seed, Offsets offsets, Registers registers) {
  public String vhdl() {
    return new SeedVhdl(this).text();
  }

  public String verilog() {
    return new SeedVerilog(this).text();
  }

  /** The catalogue entry that is the same circuit as gates. */
  public String entry() {
    return "seed:f="
        + Choices.label(seed.function())
        + (",n=" + seed.n() + ",g=" + seed.g())
        + (",offsets=" + Choices.label(offsets) + ",registers=" + Choices.label(registers));
  }

  public Table table() {
    return offsets.stored(seed.corrections());
  }

  /** The comment at the top of the file. */
  String heading(String commentMark) {
    String function = seed.function().formula();
    List<String> lines = new ArrayList<>();
    lines.add("A seed for " + function + ", written by gatewright seedgen.");
    lines.add("x: the " + seed.n() + " fraction bits of a number in [1, 2).");
    lines.add(
        "r: "
            + function
            + " rounded to nearest, with 1 integer bit and "
            + (seed.fractionBits() + " fraction bits."));
    if (registers != Registers.NONE) {
      int latency = registers.latency();
      lines.add(
          "r follows x by " + latency + " rising edge" + (latency > 1 ? "s" : "") + " of clk.");
    }
    return lines.stream()
        .map(line -> commentMark + " " + line + "\n")
        .collect(Collectors.joining());
  }

  String linearComment() {
    return seed.function().linearFormula() + ", less the 1 that the sum adds in the last place.";
  }

  /** The constant bits of the linear term above the inverted input. */
  String bitsAbove() {
    return "0" + "1".repeat(seed.function().slopeShift());
  }

  /** The ones below the inverted input, through which the added 1 reaches its place. */
  String bitsBelow() {
    return "1".repeat(seed.linearPlace());
  }

  String operator() {
    return offsets == Offsets.POSITIVE ? "-" : "+";
  }

  /** The low bits of a value, most significant first. */
  static String binary(long value, int width) {
    return Long.toBinaryString(1L << width | (value & ((1L << width) - 1))).substring(1);
  }
}
