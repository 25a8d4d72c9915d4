package dev.gatewright.sim.internal;

import dev.gatewright.tech.Delays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time step of a waveform file: a power of ten of a second. A unit that is not a time, such as
 * a gate, is written as a nanosecond.
 *
 * @param amount 1, 10 or 100
 * @param unit from fs to s
 * @param stepsPerTick how many such steps a tick takes
 */
public record Timescale(int amount, String unit, long stepsPerTick) {
  private static final List<String> UNITS = List.of("fs", "ps", "ns", "us", "ms", "s");
  private static final Pattern TIME = Pattern.compile("([0-9.]*) ?([fpnum]?s)");

  public static Timescale of(Delays delays) {
    long steps = Math.max(1, Math.round(secondsPerTick(delays) * 1e15));
    int power = 0;
    for (; steps % 10 == 0 && power < 3 * UNITS.size() - 1; power++) {
      steps /= 10;
    }
    return new Timescale((int) Math.pow(10, power % 3), UNITS.get(power / 3), steps);
  }

  public static double secondsPerTick(Delays delays) {
    Matcher time = TIME.matcher(delays.unit());
    if (!time.matches()) {
      return delays.tick() * 1e-9;
    }
    double amount = time.group(1).isEmpty() ? 1 : Double.parseDouble(time.group(1));
    return delays.tick() * amount * 1e-15 * Math.pow(1000, UNITS.indexOf(time.group(2)));
  }
}
