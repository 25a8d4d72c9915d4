package dev.gatewright.analysis.internal.verify;

import dev.gatewright.analysis.internal.harness.Frame;
import dev.gatewright.analysis.internal.harness.Signals;
import java.util.Arrays;

/** The last few cycles, arranged so that outputs line up with the inputs that caused them. */
final class History {
  private final Signals signals;
  private final int latency;
  private final Frame live;
  private final Frame[] earlier;
  private int newest;

  History(Signals signals, Frame live, int latency, int mostCyclesAgo) {
    this.signals = signals;
    this.live = live;
    this.latency = latency;
    earlier = new Frame[latency + mostCyclesAgo];
    Arrays.setAll(earlier, unused -> live.blank());
  }

  /** Keeps the cycle that is about to end. */
  void remember() {
    if (earlier.length > 0) {
      newest = (newest + 1) % earlier.length;
      live.copyTo(earlier[newest]);
    }
  }

  /** The frame to read a signal from. Inputs are older than outputs by the latency. */
  Frame frame(int signal, int cyclesAgo) {
    int age = cyclesAgo + (signals.isInput(signal) ? latency : 0);
    return age == 0 ? live : earlier[Math.floorMod(newest + 1 - age, earlier.length)];
  }
}
