package dev.gatewright.report;

import dev.gatewright.analysis.SwitchingActivity;
import dev.gatewright.netlist.Bit;
import dev.gatewright.sim.internal.Scopes;
import dev.gatewright.sim.internal.Timescale;
import java.io.IOException;
import java.io.Writer;

/** Writes switching activity as a backward SAIF 2.0 file, with an instance for each block. */
public final class SaifWriter implements Scopes.Visitor {
  /**
   * The part of a run that was counted.
   *
   * @param start when it began, in the engine's ticks
   * @param end when it ended
   * @param duration the ticks that it stands for, to which all times are scaled
   */
  public record Span(long start, long end, double duration) {}

  private final Writer out;
  private final SwitchingActivity activity;
  private final Span span;
  private final long duration;
  private String indent = "";
  private boolean inNets;

  private SaifWriter(Writer out, SwitchingActivity activity, Span span, long duration) {
    this.out = out;
    this.activity = activity;
    this.span = span;
    this.duration = duration;
  }

  public static void write(Writer out, SwitchingActivity activity, Span span, Timescale scale)
      throws IOException {
    long duration = Math.round(span.duration() * scale.stepsPerTick());
    String design = activity.netlist().name().replaceAll("[\"\\\\\\s]", "_");
    out.write("(SAIFILE\n(SAIFVERSION \"2.0\")\n(DIRECTION \"backward\")\n");
    out.write("(DESIGN \"" + design + "\")\n(PROGRAM_NAME \"Gatewright\")\n(DIVIDER / )\n");
    out.write("(TIMESCALE " + scale.amount() + " " + scale.unit() + ")\n");
    out.write("(DURATION " + duration + ")\n");
    Scopes.walk(activity.netlist(), new SaifWriter(out, activity, span, duration));
    out.write(")\n");
  }

  @Override
  public void enter(int block, String name) throws IOException {
    out.write(indent + "(INSTANCE " + escaped(name) + "\n");
    indent += "  ";
  }

  @Override
  public void net(int net, String name) throws IOException {
    if (!inNets) {
      out.write(indent + "(NET\n");
      inNets = true;
    }
    out.write(indent + "  (" + escaped(name));
    long ticks = 0;
    long written = 0;
    for (Bit value : Bit.values()) {
      // Rounding the running sum makes the four times add up to the duration.
      ticks += activity.ticksAt(net, value, span.end());
      long sum = Math.round((double) ticks / (span.end() - span.start()) * duration);
      out.write(" (T" + Character.toUpperCase(value.symbol()) + " " + (sum - written) + ")");
      written = sum;
    }
    out.write(" (TC " + activity.toggles(net) + "))\n");
  }

  @Override
  public void endOfNets() throws IOException {
    out.write(inNets ? indent + ")\n" : "");
    inNets = false;
  }

  @Override
  public void leave() throws IOException {
    indent = indent.substring(2);
    out.write(indent + ")\n");
  }

  private static String escaped(String name) {
    String word = name.replaceAll("\\s", "_").replaceAll("^\\d|\\W", "\\\\$0");
    return word.isEmpty() ? "_" : word;
  }
}
