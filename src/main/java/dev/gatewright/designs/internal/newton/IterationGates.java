package dev.gatewright.designs.internal.newton;

import dev.gatewright.designs.internal.seed.Offsets;
import dev.gatewright.designs.internal.seed.SeedGates;
import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.newton.Operation;
import dev.gatewright.model.internal.newton.Plan;
import dev.gatewright.model.internal.newton.Stage;
import dev.gatewright.model.internal.newton.Start;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.FixedFormat;
import java.util.ArrayList;
import java.util.List;

/**
 * The significand's path: the seed, then each stage of a plan with logic of its own. The probes x0,
 * x1 and so on approximate 1/d or 1/sqrt(d), and y0 and y1 the quotient or the root.
 */
final class IterationGates {
  private final Arithmetic arithmetic;
  private final CircuitBuilder c;
  private final Plan plan;
  private final boolean root;
  private final List<Step> steps = new ArrayList<>();

  IterationGates(Arithmetic arithmetic, Plan plan) {
    this.arithmetic = arithmetic;
    this.c = arithmetic.c();
    this.plan = plan;
    this.root = plan.operation() == Operation.SQRT;
  }

  /** 1/d, for d in [1, 2). */
  Fixed reciprocal(Fixed d) {
    show(Step.of("d", "the significand"), d);
    return iterate(Fixed.ONE, d, seed(d));
  }

  /** m/d, for d in [1, 2) and m in [d, 2d). */
  Fixed quotient(Fixed m, Fixed d) {
    show(Step.of("d", "the significand of b"), d);
    show(Step.of("m", "the significand of a, doubled if it is below d"), m);
    return iterate(m, d, seed(d));
  }

  /** sqrt(d), where d is a significand or, if {@code doubled}, twice that. */
  Fixed root(Fixed significand, Fixed d, Wire doubled) {
    show(Step.of("d", "the significand, doubled if the power of two is odd"), d);
    Start start = plan.start();
    int bits = start.fractionBits();
    Bus one = Bus.constant(1L << bits, bits + 1);
    Bus rootHalf = Bus.constant(start.rootHalf(), bits + 1);
    Fixed factor = Fixed.unsigned(c.block("factor", () -> c.mux(doubled, one, rootHalf)), bits);
    return iterate(d, d, arithmetic.product("scale", seed(significand), factor, belowTwo(bits)));
  }

  /** The inner values of what was built. */
  List<Step> steps() {
    return steps;
  }

  private Fixed seed(Fixed significand) {
    Seed seed = plan.start().seed();
    SeedGates gates = new SeedGates(c, seed, Offsets.POSITIVE, arithmetic.adder());
    Bus r = c.block("seed", () -> gates.linear(significand.aligned(0, seed.n())));
    return Fixed.unsigned(r, seed.fractionBits());
  }

  private Fixed iterate(Fixed m, Fixed d, Fixed start) {
    String seedBits = "the seed, from " + plan.start().seed().n() + " fraction bits";
    Fixed x = show(inverse(0, seedBits + (root ? ", over sqrt(2) if d was doubled" : "")), start);
    Fixed y = x;
    int done = 0;
    for (Stage stage : plan.stages()) {
      Operands in = new Operands(m, d, x, y, done);
      if (stage.kind() == Stage.Kind.ESTIMATE) {
        y = estimate(in, stage.bits());
      } else if (stage.kind() == Stage.Kind.REFINE) {
        done++;
        x = c.block("step" + done, () -> refine(in, stage));
        y = x;
      } else {
        y = c.block("step" + (done + 1), () -> correct(in, stage));
      }
    }
    return y;
  }

  /** What a stage starts from, after {@code done} steps. */
  private record Operands(Fixed m, Fixed d, Fixed x, Fixed y, int done) {
    String xName() {
      return "x" + done;
    }

    String residualName() {
      return "e" + (done + 1);
    }
  }

  private Fixed refine(Operands in, Stage stage) {
    int bits = stage.bits();
    Fixed x = in.x();
    Fixed power = root ? arithmetic.product("square", x, x, belowTwo(bits)) : x;
    Fixed e =
        arithmetic.minusProduct("residual", Fixed.ONE, in.d().cut(bits), power, residual(stage));
    show(Step.of(in.residualName(), "1 - d * " + in.xName() + (root ? "^2" : "")), e);
    Fixed next = update(x, x, e, belowTwo(bits));
    return show(inverse(in.done() + 1, updateFormula(in.xName(), in)), next);
  }

  private Fixed estimate(Operands in, int bits) {
    Fixed y = arithmetic.product("estimate", in.m().cut(bits), in.x(), belowFour(bits));
    return show(result("y0", (root ? "d" : "m") + " * " + in.xName()), y);
  }

  private Fixed correct(Operands in, Stage stage) {
    Fixed y = in.y();
    Fixed e = arithmetic.minusProduct("residual", in.m(), root ? y : in.d(), y, residual(stage));
    show(Step.of(in.residualName(), root ? "d - y0^2" : "m - d * y0"), e);
    Fixed next = update(y, in.x(), e, belowFour(stage.bits()));
    return show(result("y1", updateFormula("y0", in)), next);
  }

  private Fixed update(Fixed value, Fixed x, Fixed residual, FixedFormat format) {
    return arithmetic.plusProduct("update", value, x, residual.scaled(root ? -1 : 0), format);
  }

  private String updateFormula(String value, Operands in) {
    String formula = value + " + " + in.xName() + " * " + in.residualName() + (root ? " / 2" : "");
    return "step " + (in.done() + 1) + ": " + formula;
  }

  private Step inverse(int number, String meaning) {
    return Step.of("x" + number, meaning).approximating(plan.operation().inverse().exact(), "d");
  }

  private Step result(String name, String meaning) {
    Step step = Step.of(name, meaning);
    return root
        ? step.approximating(ExactFunction.SQRT, "d")
        : step.approximating(ExactFunction.DIV, "m", "d");
  }

  private Fixed show(Step step, Fixed value) {
    steps.add(step);
    c.probe(step.value(), value.bus(), value.format());
    return value;
  }

  private static FixedFormat residual(Stage stage) {
    return FixedFormat.signed(stage.residualWidth(), stage.bits());
  }

  private static FixedFormat belowTwo(int bits) {
    return FixedFormat.unsigned(bits + 1, bits);
  }

  private static FixedFormat belowFour(int bits) {
    return FixedFormat.unsigned(bits + 2, bits);
  }
}
