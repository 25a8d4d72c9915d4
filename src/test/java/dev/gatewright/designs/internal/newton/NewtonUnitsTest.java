package dev.gatewright.designs.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import dev.gatewright.InputException;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.Model;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.newton.Operation;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class NewtonUnitsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  static List<FaithfulOracle> units() {
    List<FaithfulOracle> units = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      for (FloatFormat format : FloatFormat.values()) {
        for (Specials specials : Specials.values()) {
          units.add(new FaithfulOracle(operation, format, specials));
        }
      }
    }
    return units;
  }

  @ParameterizedTest
  @MethodSource("units")
  void everyFormatIsFaithfulWithItsSpecialValues(FaithfulOracle unit) {
    if (unit.operation() != Operation.DIV && unit.format().width() == 16) {
      check(unit, "", 1 << 16, (row, column) -> row);
    } else {
      check(unit, "", 1 << 14, (row, column) -> awkward(unit.format()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RECIP", "SQRT"})
  void everyBinary32MantissaIsFaithful(Operation operation) {
    long count = operation == Operation.SQRT ? 1 << 24 : 1 << 23;
    check(ieee(operation, FloatFormat.BINARY32), "", count, (row, column) -> 0x3f800000 + row);
  }

  @Test
  void everyPairOfBinary16MantissasIsFaithful() {
    LongBinaryOperator pairs = (row, column) -> 0x3c00 | ((row >> (10 * column)) & 0x3ff);
    check(ieee(Operation.DIV, FloatFormat.BINARY16), "", 1 << 20, pairs);
  }

  @ParameterizedTest
  @EnumSource
  void smallAndLargeSeedsGiveFaithfulUnits(Operation operation) {
    for (FloatFormat format : FloatFormat.values()) {
      int stride = format == FloatFormat.BINARY64 ? 9 : 2;
      for (int n = 3; n <= Math.min(13, format.fractionBits()); n += stride) {
        String size = ",n=" + n + ",g=" + random.nextInt(operation.inverse().leastGuardBits(), 5);
        check(ieee(operation, format), size, 1, (row, column) -> awkward(format));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyMultiplierAndAdderGivesTheSameResults(AdderArchitecture adder) {
    List<String> multipliers = Choices.labels(MultiplierArchitecture.class);
    for (Operation operation : Operation.values()) {
      String mul = multipliers.get((adder.ordinal() + operation.ordinal()) % multipliers.size());
      String settings = ",mul=" + mul + ",adder=" + Choices.label(adder);
      FloatFormat format = FloatFormat.BINARY32;
      check(ieee(operation, format), settings, 1, (row, column) -> awkward(format));
    }
  }

  @Test
  void theOracleRefusesWrongResults() {
    FaithfulOracle div = ieee(Operation.DIV, FloatFormat.BINARY32);
    long one = 0x3f800000;
    long three = 0x40400000;
    assertThat(List.of(0x3eaaaaa9L, 0x3eaaaaaaL, 0x3eaaaaabL, 0x3eaaaaacL, 0xbeaaaaabL))
        .map(third -> div.accepts(one, three, third))
        .containsExactly(false, true, true, false, false);
    assertThat(div.accepts(three, three, one - 1)).isFalse();
    assertThat(div.accepts(one, 1, 0x7f7fffff)).isFalse();
    assertThat(div.accepts(0, three, 1)).isFalse();
  }

  @Test
  void impossibleSeedsAreRefused() {
    assertThatThrownBy(() -> Catalogue.build("div:format=bfloat16,n=8"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("valid: 2..7");
    assertThatThrownBy(() -> Catalogue.build("sqrt:g=1")).hasMessageContaining("valid: 2..4");
  }

  private static FaithfulOracle ieee(Operation operation, FloatFormat format) {
    return new FaithfulOracle(operation, format, Specials.IEEE);
  }

  /** Favours the ends of both fields, where special values, overflow and underflow are. */
  private long awkward(FloatFormat format) {
    long ones = format.fraction(-1);
    long exponent =
        switch (random.nextInt(6)) {
          case 0 -> random.nextInt(3);
          case 1 -> 2 * format.bias() + 1 - random.nextInt(4);
          case 2 -> format.bias() + random.nextInt(-2, 3);
          default -> random.nextInt(2 * format.bias() + 2);
        };
    long bits = random.nextLong() & ones;
    int places = random.nextInt(format.fractionBits() + 1);
    long fraction =
        switch (random.nextInt(8)) {
          case 0 -> random.nextInt(2);
          case 1 -> ones - random.nextInt(2);
          case 2 -> bits >> places;
          case 3 -> (bits << places) & ones;
          case 4 -> bits | (ones >> places);
          default -> bits;
        };
    long sign = random.nextInt(4) == 0 ? format.signBit() : 0;
    return sign | exponent << format.fractionBits() | fraction;
  }

  /** Runs whole batches through the gates, and holds each result to the model and the oracle. */
  private static void check(
      FaithfulOracle unit, String settings, long count, LongBinaryOperator operandAt) {
    String entry =
        Choices.label(unit.operation())
            + (":format=" + Choices.label(unit.format()))
            + (",specials=" + Choices.label(unit.specials()) + settings);
    Design design = Catalogue.build(entry);
    Model model = design.model().orElseThrow();
    BatchSimulator gates = BatchSimulator.of(design.netlist());
    Columns in = new Columns(model.inputs(), BitPlanes.VECTORS);
    Columns actual = new Columns(model.outputs(), in.rows());
    Columns expected = new Columns(model.outputs(), in.rows());
    int last = model.inputs().size() - 1;
    long defined = 0;
    for (long first = 0; first < count; first += in.rows()) {
      for (int cell = 0; cell < in.rows() * (last + 1); cell++) {
        int row = cell % in.rows();
        in.limb(cell / in.rows(), 0)[row] = operandAt.applyAsLong(first + row, cell / in.rows());
      }
      gates.inputs().load(in);
      gates.settle();
      gates.outputs().store(actual);
      BitSet open = new BitSet();
      model.evaluate(in, expected, open);
      defined += in.rows() - open.cardinality();
      for (int row = open.nextClearBit(0); row < in.rows(); row = open.nextClearBit(row + 1)) {
        long a = in.limb(0, 0)[row];
        long b = in.limb(last, 0)[row];
        long y = actual.limb(0, 0)[row];
        if (y != expected.limb(0, 0)[row] || !unit.accepts(a, b, y)) {
          fail("%s of %x, %x: gates %x, model %x", entry, a, b, y, expected.limb(0, 0)[row]);
        }
      }
    }
    assertThat(defined)
        .isGreaterThanOrEqualTo(unit.specials() == Specials.NONE ? count / 3 : count);
  }
}
