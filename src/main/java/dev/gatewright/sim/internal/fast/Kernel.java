package dev.gatewright.sim.internal.fast;

/** One generated loop over whole planes. It holds no state. */
abstract class Kernel {
  /**
   * Runs the call at a place in the code: a mask of inverted pins, the planes to read and the
   * planes to write. It reads each word before it writes any, so a result may replace an operand.
   *
   * @return the place of the next call
   */
  abstract int run(long[][] planes, int[] code, int at);
}
