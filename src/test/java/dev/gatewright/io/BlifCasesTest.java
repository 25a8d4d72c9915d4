package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlifCasesTest {
  static final Path CASES = Path.of("src/test/resources/blif");

  static Stream<String> loading() throws IOException {
    return casesWith(".csv");
  }

  static Stream<String> refused() throws IOException {
    return casesWith(".error");
  }

  @ParameterizedTest
  @MethodSource("loading")
  void hasTheColumnsOfItsTable(String name) throws IOException {
    Netlist netlist = NetlistFiles.read(CASES.resolve(name + ".blif"));

    Stream<Port> ports =
        Stream.concat(Clocks.of(netlist).dataInputs().stream(), netlist.outputs().stream());
    assertThat(ports.map(Port::name).collect(Collectors.joining(",")))
        .isEqualTo(Files.readAllLines(CASES.resolve(name + ".csv")).get(0));
  }

  @ParameterizedTest
  @MethodSource("loading")
  void givesTheValuesOfItsTable(String name) {
    Cli.ok("sim", CASES.resolve(name + ".blif"), "--vectors", CASES.resolve(name + ".csv"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void isRefusedWithItsLineAndCause(String name) throws IOException {
    Path file = CASES.resolve(name + ".blif");
    String[] expected = Files.readString(CASES.resolve(name + ".error")).strip().split(" ");

    assertThatThrownBy(() -> NetlistFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ":" + (expected[0].equals("-") ? "" : expected[0] + ": "))
        .hasMessageContaining(expected[1]);
  }

  private static Stream<String> casesWith(String extension) throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(extension))
          .map(name -> name.replace(extension, ""))
          .sorted()
          .toList()
          .stream();
    }
  }
}
