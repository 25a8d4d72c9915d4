package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.sim.EventSimulator.Clocking;
import dev.gatewright.sim.EventSimulator.Pulses;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Technology;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.RandomNetlists;
import dev.gatewright.testing.TableDelays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SettlingTimesTest {
  @Property(tries = 25, seed = "1")
  void neitherTheEngineNorTheThreadsChangeTheResult(@ForAll long seed) {
    Netlist netlist = RandomNetlists.clocked(seed, 8, 100, 6, (int) (seed & 3));
    Delays delays = Delays.unit(netlist);
    SettlingQuery query = SettlingQuery.random(netlist, delays, 600).withSearch(100);
    SettlingTimes lanes = SettlingTimes.measure(netlist, delays, query.withThreads(1));
    assertThat(lanes.randomPairs()).isEqualTo(600);
    assertThat(SettlingTimes.measure(netlist, delays, query.withEventEngine().withThreads(3)))
        .isEqualTo(lanes);
  }

  @Property(tries = 25, seed = "2")
  void theSlowestPairReplays(@ForAll long seed, @ForAll Pulses pulses) {
    Netlist netlist = RandomNetlists.combinational(seed, 8, 80, 4);
    Delays delays = TableDelays.random(seed, 0, 20);
    SettlingQuery query = SettlingQuery.random(netlist, delays, 50).withSearch(50);
    SettlingTimes.Pair pair =
        SettlingTimes.measure(netlist, delays, query.withPulses(pulses)).slowest();
    EventSimulator simulator = EventSimulator.of(netlist, delays, pulses, Clocking.IDEAL);
    pair.before().forEach((port, value) -> simulator.set(netlist.input(port), value));
    simulator.settle();
    pair.after().forEach((port, value) -> simulator.set(netlist.input(port), value));
    assertThat(simulator.settle().ticks()).isEqualTo(pair.ticks());
  }

  @Property(tries = 25, seed = "3")
  void nothingIsSlowerThanStaticTiming(@ForAll long seed, @ForAll Pulses pulses) {
    Netlist netlist = RandomNetlists.clocked(seed, 6, 60, 4, 3);
    Delays delays = Technology.effort().delays(netlist);
    SettlingQuery query = SettlingQuery.random(netlist, delays, 50).withSearch(100);
    long ticks = SettlingTimes.measure(netlist, delays, query.withPulses(pulses)).slowest().ticks();
    assertThat(ticks * delays.tick())
        .isLessThanOrEqualTo(StaticTiming.of(netlist, Technology.effort()).delay() + 1e-9);
  }

  @Test
  void theSearchFindsTheWholeCarryChainThatRandomPairsMiss() {
    Netlist adder = Catalogue.build("add:width=32").netlist();
    Delays delays = Delays.unit(adder);
    SettlingTimes times =
        SettlingTimes.measure(adder, delays, SettlingQuery.random(adder, delays, 1000));
    long longest = (long) StaticTiming.of(adder, Technology.unit()).delay();
    assertThat(times.histogram().lastKey()).isLessThan(longest * 2 / 3);
    assertThat(times.slowest().ticks()).isEqualTo(longest);
  }

  @Test
  void withALibraryTheClockToOutputDelayCounts() {
    Cli run =
        Cli.ok(
            "timing",
            "add:width=2,stages=2",
            "--liberty",
            External.osu018(),
            "--random",
            500,
            "--search",
            0,
            "--json");
    assertThat(run.real("measured_delay"))
        .isBetween(0.9 * run.real("static_delay"), run.real("static_delay"));
  }

  @Test
  void simReplaysThePairThatTimingPrints() {
    List<String> design = List.of("mul:width=4", "--delays", "effort", "--json");
    Cli timing = run("timing", design, "--random 200 --search 200");
    Cli sim =
        run(
            "sim",
            design,
            "--from " + words(timing, "before", ",") + " " + words(timing, "after", " "));
    assertThat(sim.real("settling_time")).isEqualTo(timing.real("measured_delay"));
  }

  private static Cli run(String command, List<String> design, String options) {
    return Cli.ok((Object[]) (command + " " + String.join(" ", design) + " " + options).split(" "));
  }

  private static String words(Cli timing, String side, String separator) {
    return ((Map<?, ?>) timing.json("slowest_pair", side))
        .entrySet().stream().map(Object::toString).collect(Collectors.joining(separator));
  }
}
