package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofOptionsTest {
  private static final String SKIP = "add:width=32,arch=carry-skip";

  @ParameterizedTest
  @ValueSource(strings = {SKIP, "mul:width=8,arch=array"})
  void simReplaysTheWitnessInTheTrueDelay(String design) {
    long delay = Cli.ok("timing", design, "--exact", "--json").integer("true_delay");
    String text = Cli.ok("timing", design, "--exact").out();
    String replay = text.substring(text.indexOf("--transport")).strip();
    Cli sim = Cli.ok((Object[]) ("sim " + design + " --json " + replay).split(" "));
    assertThat(sim.integer("settling_time")).isEqualTo(delay);
  }

  @Test
  void namesAFalsePath() {
    assertThat(Cli.ok("timing", SKIP, "--exact").out()).contains("from a[0] to s[32] is false");
    assertThat(Cli.ok("timing", "add:width=8", "--exact", "--json").json("longest_path_false"))
        .isEqualTo(false);
  }

  @Test
  void aTimeLimitGivesBoundsAndStatus3() {
    Cli run = Cli.run("timing", SKIP, "--exact", "--time-limit", "1e-9", "--json").expect(3);
    assertThat(run.json("true_delay")).isNull();
    assertThat(run.integer("lower_bound")).isLessThan(run.integer("upper_bound"));
    Cli.run("verify", SKIP, "--prove", "--time-limit", "1e-9").expect(3);
  }

  @Test
  void verifyProvesAndRefutes() {
    assertThat(Cli.ok("verify", SKIP, "--prove", "--json").json("proved")).isEqualTo(true);
    Cli wrong = Cli.run("verify", SKIP, "--prove", "--expect", "s = a | b", "--json").expect(1);
    assertThat(wrong.json("counterexample", "expected", "s"))
        .isNotEqualTo(wrong.json("counterexample", "actual", "s"));
  }

  @ParameterizedTest
  @CsvSource({
    "timing add --time-limit 5, add --exact",
    "timing add --exact --to s, leave out --from and --to",
    "timing add --exact --time-limit 0, above 0",
    "verify add --time-limit 5, add --prove",
    "verify add --prove --random 10, leave out --random",
    "verify seed --prove, no equations",
    "verify add --prove --model add:width=8, must have 8",
    "equiv add add --init random, give 0"
  })
  void refusesWhatItCannotDo(String command, String message) {
    assertThat(Cli.refused((Object[]) command.split(" "))).contains(message);
  }

  @Test
  void exactTimingNamesATriStateOutputAsItsFileDoes(@TempDir Path files) throws IOException {
    Path file =
        Files.writeString(
            files.resolve("pad.v"),
            "module m(input a, en, output pad); bufif1 (pad, a, en); endmodule");

    assertThat(Cli.refused("timing", file, "--exact")).contains("but pad is a tri-state");
  }
}
