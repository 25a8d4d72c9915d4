package dev.gatewright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFileTest {
  private static final String ADDER = "add:width=16";
  private static final String CLEAN = "a,b,s\n3,4,7\n65535,2000,67535\n";
  private static final String REALS = "rsqrt:format=bfloat16";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a;b;s\r\n3;4;7\r\n65535;2000;67535",
        "a\tb\ts\r3\t4\t\r65535\t2000\t67535\r",
        "a  b   s\n3  4   7\n65535 2000 67535\n",
        "sep=;\nTests of a, b and s\n\n A ; B ; S ;\n;;;\n 3 ;\u00a04; 7;\n\n65535;2 000;67535;\n",
        "\"b\",\"a\",\"Comment\"\n\"4\",\"3\",\"two\nlines, \"\"quoted\"\"\"\n\"2,000\",65535,\n",
        "a,b,s\n0x3,0b100,0o7\n-1,0X07D0,17'h107cf\n",
        "a[15:0],b\n3.0,+4\n# a comment\n#3,5\n\ufeffa[15:0],b\n−1,2e3\n",
        ",a,b\n0,'3,=\"4\"\n1,6.5535E+04,2_000\n"
      })
  void otherSpellingsGiveTheCleanResult(String text) throws IOException {
    assertThat(sim(ADDER, text).expect(0).out()).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
  void soDoOtherEncodings(Charset charset, boolean marked) throws IOException {
    Path file = folder.resolve("v.csv");
    Files.writeString(file, (marked ? "\ufeff" : "") + "Prüfung\n" + CLEAN, charset);
    assertThat(Cli.ok("sim", ADDER, "--vectors", file).out()).isEqualTo(CLEAN);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("a,b\n1,2\n1.23E+17,1\n", ":3: a: '1.23E+17' looks like a long integer"),
        arguments("a;b\n1,23E+17;1\n", "spreadsheet rounded"),
        arguments("a;b\n2.000;1\n", ":2: a: in '2.000' the '.' could mark thousands"),
        arguments("a,b\n0000000000000101,1\n", "could be binary or decimal"),
        arguments("a,b\n65536,1\n", ":2: a: 65536 does not fit in 16 bits"),
        arguments("a,b\n0xxxxxx,1\n", "too many digits"),
        arguments("a,b\n1.5,1\n", "not an integer"),
        arguments("a,b\n#N/A,1\n", ":2: a: '#N/A' is not a number"),
        arguments("a,b\n1,\n", ":2: b: an input needs a value"),
        arguments("a,b\n1,2,3\n", ":2: '3' stands in column 3, with no heading"),
        arguments("a,b\n\"1,2\n", ":2: a quote is not closed"),
        arguments("Title\na,b,sum\n1,2,3\n", ":2: unknown port 'sum'; inputs: a, b; outputs: s"),
        arguments("a,s\n1,2\n", ":1: no value for input b"),
        arguments("a,b,a[0]\n1,2,1\n", "'a[0]' is given twice"),
        arguments("1,2\n", "no line names the ports"),
        arguments("", "the file is empty"),
        arguments("PK\3\4", "save the sheet as CSV"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsLocatedAndExplained(String text, String message) throws IOException {
    assertThat(sim(ADDER, text).expect(2).err()).contains("v.csv:", message);
  }

  @Test
  void realsMayHaveADecimalComma() throws IOException {
    assertThat(sim(REALS, "x;y\n0,25;2,000\n1.6e1;0x3e80\n", "--radix", "real").expect(0).out())
        .isEqualTo("x,y\n0.25,2.0\n16.0,0.25\n");
  }

  @Test
  void aRealThatLostItsPointIsNotTakenForAPattern() throws IOException {
    String saved = "x,y\n0.25,2\n4,0.5\n";
    assertThat(sim(REALS, saved).expect(2).err()).contains(":3: x:", "--plain-integers");
    sim(REALS, saved, "--plain-integers", "reals").expect(0);
    sim(REALS, saved, "--plain-integers", "patterns").expect(1);
    sim(REALS, "x,y\n0.25,16384\n16512,0.5\n").expect(0);
  }

  @Test
  void bitsMayHaveColumnsOfTheirOwnAndOthersMayBeSkipped() throws IOException {
    String text = "a[1],a[0],b,s[2],who\nTRUE,1,1,1,me\n1,0,1,1,you\n";
    assertThat(sim("add:width=2", text, "--ignore-column", "who").expect(1).err())
        .contains(":3: s is 0b011, expected 0b1--");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dec", "hex", "bin", "signed", "real"})
  void theOutputReadsBackAsAPassingFile(String radix) throws IOException {
    String text = "a,b\n0xffffffffffffffffff,1\n0b1x,z\n5,0x800000000000000000\n";
    String printed = sim("add:width=72", text, "--radix", radix, "--timing").expect(0).out();
    assertThat(sim("add:width=72", printed).expect(0).err()).contains("3 of 3");
  }

  @Test
  void aDamagedFileRunsOrGetsALocatedError() throws IOException {
    Random random = new Random(1);
    byte[] alphabet = "\"',;.\t\n\r -+#=_0189abesxzEh\0".getBytes(UTF_8);
    List<Integer> statuses = new ArrayList<>();
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes =
          (trial % 2 == 0 ? "a,b,s\n0x3,\"4\",7\n1e2,8'h1f,\n" : "x;r\n1,5e0;x\n").getBytes(UTF_8);
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      Cli run = sim(trial % 2 == 0 ? "add:width=8" : "seed", new String(bytes, UTF_8));
      statuses.add(run.status());
      if (run.status() == 2) {
        assertThat(run.err()).containsPattern("v\\.csv:\\d+: ");
      }
    }
    assertThat(statuses).contains(0, 1, 2);
  }

  private Cli sim(String design, String text, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("v.csv"), text);
    return Cli.run(
        Stream.concat(Stream.of("sim", design, "--vectors", file), Stream.of(options)).toArray());
  }
}
