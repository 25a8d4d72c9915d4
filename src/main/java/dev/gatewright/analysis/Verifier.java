package dev.gatewright.analysis;

import dev.gatewright.analysis.internal.run.Runner;
import dev.gatewright.analysis.internal.verify.VerifyJob;
import dev.gatewright.model.Model;
import dev.gatewright.netlist.Netlist;
import java.util.List;

/**
 * Compares a netlist with what it should compute, by simulation.
 *
 * <pre>{@code
 * Verification result = Verifier.expect(netlist, List.of("p = a * b"), CheckOptions.defaults());
 * }</pre>
 *
 * <p>A clocked netlist gets new inputs in every cycle. An output that is x or z is a mismatch.
 */
public final class Verifier {
  private Verifier() {}

  /**
   * Checks a netlist against a model whose operands are named as its ports are.
   *
   * @throws dev.gatewright.InputException if they do not fit or the netlist cannot be simulated
   */
  public static Verification verify(Netlist netlist, Model model, CheckOptions options) {
    return (Verification)
        Runner.run(VerifyJob.ofModel(netlist, model, options.settings()).inPieces());
  }

  /**
   * Checks a netlist against statements in the language of {@code verify --expect}: equations such
   * as {@code {cout, s} = a + b} and conditions such as {@code r * r <= a}, on exact integers.
   *
   * @throws dev.gatewright.InputException if one is malformed or the netlist cannot be simulated
   */
  public static Verification expect(
      Netlist netlist, List<String> statements, CheckOptions options) {
    return (Verification)
        Runner.run(VerifyJob.ofStatements(netlist, statements, options.settings()).inPieces());
  }
}
