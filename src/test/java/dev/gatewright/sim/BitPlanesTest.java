package dev.gatewright.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitPlanesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 16, 24, 32, 33, 64, 65, 130})
  void holdsEachBitOfEachRow(int width) {
    List<Operand> operands = List.of(Operand.unsigned("a", width));
    Random random = new Random(width);
    for (int rows : new int[] {1, 1000, BitPlanes.VECTORS}) {
      Columns table = new Columns(operands, rows);
      for (int row = 0; row < rows; row++) {
        table.set(0, row, new BigInteger(width, random));
      }
      BitPlanes planes = new BitPlanes(operands);
      planes.randomize(1, 1);
      planes.load(table);
      Columns back = new Columns(operands, rows);
      planes.store(back);
      for (int limb = 0; limb < table.limbCount(0); limb++) {
        assertThat(back.limb(0, limb)).isEqualTo(table.limb(0, limb));
      }
      for (int row = 0; row < BitPlanes.VECTORS; row += 97) {
        int bit = row % width;
        assertThat(planes.get(0, bit, row)).isEqualTo(row < rows && table.get(0, row).testBit(bit));
      }
    }
  }

  @Test
  void countsAcrossColumns() {
    List<Operand> operands = List.of(Operand.unsigned("a", 5), Operand.unsigned("b", 40));
    BitPlanes planes = new BitPlanes(operands);
    Columns table = new Columns(operands, BitPlanes.VECTORS);
    planes.count(123_456);
    planes.store(table);
    for (int row = 0; row < BitPlanes.VECTORS; row++) {
      assertThat(table.limb(1, 0)[row] << 5 | table.limb(0, 0)[row])
          .isEqualTo(123_456L * BitPlanes.VECTORS + row);
    }
  }
}
