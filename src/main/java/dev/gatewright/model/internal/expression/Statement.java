package dev.gatewright.model.internal.expression;

import java.util.List;

/**
 * A parsed equation or condition.
 *
 * @param text what the user wrote
 * @param subject the left side of an equation, or the whole of a condition
 * @param target the bits on the left side, least significant first; empty for a condition
 * @param reads the ports behind the input columns
 * @param value the right side cut to the target's width, or the condition as 0 or 1
 * @param defined 1 where the value exists, else 0
 */
public record Statement(
    String text,
    String subject,
    List<Expectation.PortBit> target,
    List<Expectation.Read> reads,
    Term value,
    Term defined) {
  public int width() {
    return Math.max(1, target.size());
  }
}
