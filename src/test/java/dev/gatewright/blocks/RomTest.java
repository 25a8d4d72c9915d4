package dev.gatewright.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RomTest {
  @ParameterizedTest
  @CsvSource({"1,5", "2,64", "3,20", "5,33", "6,9", "7,12", "8,7", "10,3"})
  void everyAddressGivesItsWord(int addressBits, int width) {
    long[] words = new SplittableRandom(addressBits).longs(1 << addressBits).toArray();
    Netlist rom = rom(addressBits, words, width);
    for (int address = 0; address < words.length; address++) {
      assertThat(PlainEvaluator.outputs(rom, BigInteger.valueOf(address)).get(0).longValue())
          .isEqualTo(words[address] & -1L >>> -width);
    }
  }

  @Test
  void refusesATableThatDoesNotFillItsAddresses() {
    assertThatIllegalArgumentException().isThrownBy(() -> rom(3, new long[7], 4));
  }

  private static Netlist rom(int addressBits, long[] words, int width) {
    CircuitBuilder c = new CircuitBuilder("rom");
    c.output("word", Rom.lookup(c, c.input("address", addressBits), words, width));
    return c.build();
  }
}
