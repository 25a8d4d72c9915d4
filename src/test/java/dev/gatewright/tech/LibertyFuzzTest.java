package dev.gatewright.tech;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.InputException;
import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Libraries;
import dev.gatewright.testing.RandomNetlists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged library either works or gets a located error. */
class LibertyFuzzTest {
  private static final int RUNS = Integer.getInteger("gatewright.fuzz", 400);
  private static final List<String> PIECES =
      List.of(
          "", "(", ")", "{", "}", "\"", ";", ":", ",", "\\", "/*", "\n", "0", "-1", "1e30", "1e999",
          "A", "Y", "IQ", "!", "[9:0]", "input", "output", "cell", "scalar", "\0", "é");

  @ParameterizedTest
  @ValueSource(strings = {"toy.lib", "odd.lib"})
  void mutationsLoadOrAreLocated(String name, @TempDir Path folder) throws IOException {
    String[] words =
        Files.readString(Libraries.resource(name)).split("(?<=[^\\w.])|(?=[^\\w.])", -1);
    Netlist netlist = RandomNetlists.clocked(1, 3, 12, 2, 1);
    Random random = new Random(1);
    Path file = folder.resolve(name);
    int loaded = 0;
    for (int run = 0; run < RUNS; run++) {
      Files.writeString(file, mutated(words.clone(), random));
      try {
        Liberty library = Liberty.read(file);
        loaded++;
        Netlist mapped = library.map(netlist);
        assertThat(StaticTiming.of(mapped, library).worstPaths(2, 2)).hasSizeLessThan(3);
        assertThat(library.delays(mapped).tick()).isPositive();
        assertThat(library.energies(mapped).leakage(0)).isFinite();
      } catch (InputException e) {
        assertThat(e.getMessage())
            .matches(".*\\.lib(:\\d+: |: cannot map).*|a delay .* too long.*");
      }
    }
    assertThat(loaded).isBetween(RUNS / 20, RUNS * 9 / 10);
  }

  private static String mutated(String[] words, Random random) {
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(words.length);
      switch (random.nextInt(8)) {
        case 0 -> Arrays.fill(words, at, Math.min(words.length, at + random.nextInt(80)), "");
        case 1, 2, 3 -> words[at] = words[random.nextInt(words.length)];
        default -> words[at] = PIECES.get(random.nextInt(PIECES.size()));
      }
    }
    return String.join("", words);
  }
}
