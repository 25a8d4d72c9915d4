package dev.gatewright.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Wire;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BitHeapTest {
  private static final int INPUT_BITS = 24;

  /** Terms share input bits and hold constants, so that folding is tried too. */
  @ParameterizedTest
  @EnumSource(MultiplierArchitecture.class)
  void anyMixOfTermsSumsToItsKeptBits(MultiplierArchitecture architecture) {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      CircuitBuilder c = new CircuitBuilder("heap");
      Bus in = c.input("in", INPUT_BITS);
      int width = 1 + random.nextInt(20);
      BitHeap heap = new BitHeap(c, width, architecture);
      List<ToLongFunction<BigInteger>> parts = new ArrayList<>();
      for (int part = random.nextInt(4); part >= 0; part--) {
        parts.add(addSomething(heap, in, random));
      }
      AdderArchitecture[] adders = AdderArchitecture.values();
      c.output("sum", heap.sum(adders[trial % adders.length]));
      Netlist netlist = c.build();
      for (int vector = 0; vector < 12; vector++) {
        BigInteger x = new BigInteger(INPUT_BITS, random);
        long expected = parts.stream().mapToLong(part -> part.applyAsLong(x)).sum();
        assertThat(PlainEvaluator.outputs(netlist, x).get(0).longValue())
            .as("trial %d", trial)
            .isEqualTo(expected & ((1L << width) - 1));
      }
    }
  }

  @Test
  void aLateAddendGoesStraightToTheFinalAdder() {
    CircuitBuilder c = new CircuitBuilder("fused");
    Bus a = c.input("a", 8);
    Bus b = c.input("b", 8);
    Wire late = Adders.add(c, c.input("x", 40), c.input("y", 40), AdderArchitecture.RIPPLE).top();
    List<Bus> rows =
        new BitHeap(c, 16, MultiplierArchitecture.DADDA)
            .add(Term.of(late).shifted(7))
            .addProduct(Term.unsigned(a), Term.unsigned(b))
            .carrySave();
    assertThat(rows.stream().flatMap(row -> row.wires().stream()).mapToInt(c::level).max())
        .hasValue(c.level(late));
  }

  private static ToLongFunction<BigInteger> addSomething(BitHeap heap, Bus in, Random random) {
    Term a = term(in, random);
    Term b = term(in, random);
    switch (random.nextInt(5)) {
      case 0 -> {
        long constant = random.nextInt();
        heap.addConstant(constant);
        return x -> constant;
      }
      case 1 -> {
        heap.add(a);
        return x -> keptProduct(a, Term.of(Wire.ONE), in, x);
      }
      case 2 -> {
        heap.addSquare(a);
        return x -> keptSquare(a, in, x);
      }
      default -> {
        heap.addProduct(a, b);
        return x -> keptProduct(a, b, in, x);
      }
    }
  }

  private static Term term(Bus in, Random random) {
    Bus bus =
        Bus.generate(
            1 + random.nextInt(9),
            bit ->
                random.nextInt(10) == 0
                    ? Wire.of(random.nextBoolean())
                    : in.get(random.nextInt(INPUT_BITS)));
    return new Term(bus, random.nextBoolean(), random.nextInt(10) - 7, random.nextBoolean());
  }

  private static long keptProduct(Term a, Term b, Bus in, BigInteger x) {
    long sum = 0;
    for (int i = 0; i < a.width(); i++) {
      for (int j = 0; j < b.width(); j++) {
        sum += kept(digit(a, i, in, x) * digit(b, j, in, x), i + j + a.shift() + b.shift());
      }
    }
    return a.negative() == b.negative() ? sum : -sum;
  }

  private static long keptSquare(Term a, Bus in, BigInteger x) {
    long sum = 0;
    for (int i = 0; i < a.width(); i++) {
      for (int j = i; j < a.width(); j++) {
        sum += kept(digit(a, i, in, x) * digit(a, j, in, x), i + j + a.shift() + (i < j ? 1 : 0));
      }
    }
    return a.negative() ? -sum : sum;
  }

  private static long kept(long digit, int column) {
    return column < 0 ? 0 : digit << column;
  }

  private static long digit(Term term, int bit, Bus in, BigInteger x) {
    Wire wire = term.bus().get(bit);
    boolean set = wire.isConstant() ? wire.equals(Wire.ONE) : x.testBit(in.wires().indexOf(wire));
    long weight = term.signed() && bit == term.width() - 1 ? -1 : 1;
    return set ? weight : 0;
  }
}
