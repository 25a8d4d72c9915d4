package dev.gatewright.netlist;

/**
 * How a register cell's stored bit changes. Enables and synchronous resets are part of {@code
 * next}, and a falling edge is the rising edge of an inverted {@code clock}.
 *
 * @param edgeTriggered true for a flip-flop, which loads as {@code clock} rises; false for a latch,
 *     which follows {@code next} while {@code clock} is 1
 * @param clock the clock or the latch's enable
 * @param next the value to load; it may read {@link Logic#STATE}
 * @param clear holds the bit at 0 while it is 1, and wins over {@code preset}
 * @param preset holds the bit at 1 while it is 1
 * @param initial the bit at the start of time
 */
public record Storage(
    boolean edgeTriggered, Logic clock, Logic next, Logic clear, Logic preset, Bit initial) {
  /** Whether the bit can change other than at a clock edge. */
  public boolean isAsynchronous() {
    return !edgeTriggered || clear.op() != Logic.Op.FALSE || preset.op() != Logic.Op.FALSE;
  }
}
