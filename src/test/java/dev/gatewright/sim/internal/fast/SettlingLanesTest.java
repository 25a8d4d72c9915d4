package dev.gatewright.sim.internal.fast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.BitPlanes;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.RandomNetlists;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SettlingLanesTest {
  @Property(tries = 80, seed = "3")
  void timesEqualThoseOfTheEventEngine(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 600) int gates,
      @ForAll @IntRange(min = 1, max = BitPlanes.VECTORS) int rows) {
    Netlist netlist = RandomNetlists.combinational(seed, 12, gates, 1 + gates / 20);
    Port input = netlist.input("a");
    BitPlanes before = new BitPlanes(List.of(input.operand()));
    BitPlanes after = new BitPlanes(List.of(input.operand()));
    before.randomize(seed, 0);
    after.randomize(seed, 1);
    int[] ticks = new int[rows];
    new SettlingLanes(netlist).time(before, after, rows, ticks);
    EventSimulator events = EventSimulator.of(netlist);
    for (int row = rows - 1; row >= 0; row -= 1 + rows / 300) {
      settle(events, input, before, row);
      assertThat(ticks[row]).as("row %d", row).isEqualTo(settle(events, input, after, row));
    }
  }

  private static long settle(EventSimulator events, Port input, BitPlanes vectors, int row) {
    for (int bit = 0; bit < input.width(); bit++) {
      events.set(input.net(bit), vectors.get(0, bit, row) ? Bit.ONE : Bit.ZERO);
    }
    return events.settle().ticks();
  }
}
