package dev.gatewright.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.analysis.CheckOptions;
import dev.gatewright.analysis.Verifier;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MultipliersTest {
  @ParameterizedTest
  @EnumSource(MultiplierArchitecture.class)
  void wholeProductsAreExact(MultiplierArchitecture tree) {
    CircuitBuilder c = new CircuitBuilder("products");
    Bus a = c.input("a", 6);
    Bus b = c.input("b", 5);
    c.output("p", Multipliers.multiply(c, a, b, tree, AdderArchitecture.RIPPLE));
    c.output("q", Multipliers.multiplySigned(c, a, b, tree, AdderArchitecture.ARRIVAL));
    c.output("r", Multipliers.square(c, a, tree, AdderArchitecture.LOOKAHEAD));
    List<String> expected = List.of("p = a * b", "q = signed(a) * signed(b)", "r = a * a");
    assertThat(Verifier.expect(c.build(), expected, CheckOptions.defaults()).passed()).isTrue();
  }
}
