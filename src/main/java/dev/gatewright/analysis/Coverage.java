package dev.gatewright.analysis;

import dev.gatewright.Returned;
import java.util.List;

/**
 * How much of a run a result stands for.
 *
 * @param plan the whole run
 * @param shard which part of it this is, from 1
 * @param shards how many parts there are; 1 for a whole or a merged run
 * @param share the vectors in this part
 * @param covered how many of them were tried: fewer if the run was stopped
 */
@Returned
public record Coverage(Plan plan, int shard, int shards, long share, long covered) {
  /** How vectors are chosen. */
  public enum Method {
    /** Every pattern of the input bits that are not held. */
    EXHAUSTIVE,
    /** Every positive mantissa, with an even and an odd exponent where that matters. */
    MANTISSAS,
    /** Corner cases among random vectors. */
    SAMPLED
  }

  /**
   * What a run sets out to do.
   *
   * @param design the netlist's name
   * @param against what it is compared with
   * @param method how vectors are chosen
   * @param vectors how many there are
   * @param seed the seed of the random ones
   * @param latency the clock cycles from an input to its result
   * @param notes what a reader of the result must know, such as outputs that are not checked
   */
  public record Plan(
      String design,
      String against,
      Method method,
      long vectors,
      long seed,
      int latency,
      List<String> notes) {}

  /** Whether this part was run to its end. */
  public boolean finished() {
    return covered == share;
  }
}
