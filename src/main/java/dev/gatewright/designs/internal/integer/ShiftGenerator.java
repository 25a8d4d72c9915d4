package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.Shifters;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.internal.integer.IntegerModels;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.number.FixedFormat;
import java.math.BigInteger;
import java.util.List;

/** A barrel shifter whose amount has just enough bits for width - 1. */
final class ShiftGenerator implements Generator {
  private enum Mode {
    LEFT,
    RIGHT,
    ARITHMETIC,
    ROTATE,
    STICKY
  }

  @Override
  public String name() {
    return "shift";
  }

  @Override
  public String summary() {
    return "Shifts or rotates a by n places into y, as a barrel shifter.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        IntegerDesigns.width(32),
        Parameter.choice(
            "mode",
            "Arithmetic shifts right with the sign; rotate goes left; sticky shifts right and ORs the lost bits into an output sticky",
            Mode.LEFT));
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    int width = arguments.integer("width");
    Mode mode = arguments.choice("mode", Mode.class);
    FixedFormat format =
        mode == Mode.ARITHMETIC ? FixedFormat.signed(width) : FixedFormat.unsigned(width);
    Bus a = c.input("a", format);
    Bus n = c.input("n", Math.max(1, BigInteger.valueOf(width - 1L).bitLength()));
    switch (mode) {
      case LEFT -> c.output("y", Shifters.left(c, a, n));
      case RIGHT -> c.output("y", Shifters.right(c, a, n));
      case ARITHMETIC -> c.output("y", Shifters.rightSigned(c, a, n), format);
      case ROTATE -> c.output("y", Shifters.rotateLeft(c, a, n));
      case STICKY -> {
        Shifters.Shifted shifted = Shifters.rightSticky(c, a, n);
        c.output("y", shifted.value());
        c.output("sticky", shifted.sticky());
      }
    }
    return IntegerDesigns.computing(
        c, equations(mode, width), in -> shifted(mode, width, in.get(0), in.get(1).intValue()));
  }

  private static List<String> equations(Mode mode, int width) {
    return switch (mode) {
      case LEFT -> List.of("y = a << n");
      case RIGHT -> List.of("y = a >> n");
      case ARITHMETIC -> List.of("y = signed(a) >> n");
      case ROTATE -> List.of("y = {a, a} << n % " + width + " >> " + width);
      case STICKY -> List.of("y = a >> n", "sticky = (a & (1 << n) - 1) != 0");
    };
  }

  private static List<BigInteger> shifted(Mode mode, int width, BigInteger a, int n) {
    return switch (mode) {
      case LEFT -> List.of(a.shiftLeft(n));
      case RIGHT -> List.of(a.shiftRight(n));
      case ARITHMETIC -> List.of(IntegerModels.signed(a, width).shiftRight(n));
      case ROTATE -> List.of(a.shiftLeft(n % width).or(a.shiftRight(width - n % width)));
      case STICKY ->
          List.of(a.shiftRight(n), IntegerModels.bit(a.signum() != 0 && a.getLowestSetBit() < n));
    };
  }
}
