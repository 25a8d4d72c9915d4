package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "adder # {cOut, f} = a + b # {cOut, f} = (a + b)[127:0]",
        "multiplier # f = a * b # f = signed(a) * signed(b)",
        "sqrt # asqrt = isqrt(a) # asqrt = isqrt(a + 1)",
        "div # quotient = a / b; remainder = a % b # quotient = (a + 1) / b"
      })
  void theCorpusMeetsItsArithmeticAndNoOther(String name, String right, String wrong) {
    Path file = External.corpus("epfl/" + name + ".blif");
    Cli passed = Cli.ok("verify", file, "--expect", right, "--random", 50_000, "--json");
    assertThat(passed.integer("checked")).isGreaterThan(49_000);
    assertThat(passed.json("counterexample")).isNull();
    Cli.run("verify", file, "--expect", wrong, "--random", 1000).expect(1);
  }

  @Test
  void aFailureShowsTheInputAndBothValues() {
    Cli text = Cli.run("verify", "mul:width=4,signed=true", "--expect", "p = abs(a) * b").expect(1);
    assertThat(text.out())
        .isEqualTo(
            """
            mul:width=4,signed=true against p = abs(a) * b, on all 256 vectors
            FAILED: 120 mismatches in 256 vectors. The first:
              role      port  value
              input     a     0x8 (-8)
              input     b     0x1 (1)
              expected  p     0x08 (8)
              actual    p     0xf8 (-8)
            """);
    Cli json = Cli.run("verify", "mul:width=4,signed=true", "--expect", "p = abs(a) * b", "--json");
    assertThat(json.integer("mismatches")).isEqualTo(120);
    assertThat(json.json("counterexample"))
        .isEqualTo(
            Map.of(
                "inputs",
                Map.of("a", "0x8", "b", "0x1"),
                "expected",
                Map.of("p", "0x08"),
                "actual",
                Map.of("p", "0xf8")));
  }

  @Test
  void anImportedNetlistIsCheckedAgainstAnEntry(@TempDir Path folder) {
    Path file = folder.resolve("unit.blif");
    Cli.ok("export", "rsqrt:format=binary16,stages=2", "-o", file);
    assertThat(Cli.ok("verify", file, "--model", "rsqrt:format=binary16").out())
        .contains("all 65,536 vectors, at latency 2", "PASSED");
    Cli.run("verify", file, "--model", "rsqrt:format=binary16,specials=ftz").expect(1);
    assertThat(Cli.refused("verify", file, "--model", "rsqrt")).contains("x has 16 bits", "32");
    assertThat(Cli.refused("verify", file, "--model", "mul")).contains("no input named a");
    assertThat(Cli.refused("verify", file)).contains("--expect", "--model", "outputs: y");
  }

  @Test
  void whatIsLeftOutIsSaid() {
    assertThat(Cli.ok("verify", "add:width=4", "--expect", "s[3:0] = a + b").out())
        .contains("Not checked: 1 of the 5 bits of s.");
    assertThat(Cli.run("verify", "add:width=4", "--assume", "a > 15").expect(3).out())
        .contains("Skipped 256", "UNDECIDED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "add:width=32 --exhaustive # at most 62 input bits, and this one has 64",
        "add --exhaustive --random 5 # not both",
        "add --expect s=a --model add # not both",
        "add --expect a>b # names no output",
        "add --expect s=past(a) # needs a clocked netlist",
        "add --assume a=1 # compare with ==",
        "add --set a=b # does not set an input to a constant",
        "add --set s=1 # unknown port 's'",
        "add:width=4 --set a=16 # does not fit",
        "add --set a=1 --set a[0]=0 # already set",
        "add --latency 1 # has no registers",
        "add --latency -1 # valid: 0..",
        "add --shard 0/4 # valid: 1..4",
        "add --shard 4 # write I/N",
        "add --random 9e18 # valid: 1.."
      })
  void refuses(String arguments, String message) {
    assertThat(Cli.refused((Object[]) ("verify " + arguments).split(" "))).contains(message);
  }
}
