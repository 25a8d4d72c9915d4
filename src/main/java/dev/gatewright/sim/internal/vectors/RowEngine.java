package dev.gatewright.sim.internal.vectors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** An engine as a stream of rows needs it. */
public interface RowEngine {
  /** Computes the outputs of the next rows, in order. */
  void run(List<Row> rows);

  /** The most rows that it takes at once. */
  int batchSize();

  /** Runs a whole stream in the memory of one batch, and hands each finished row on. */
  default void runAll(RowSource source, Consumer<Row> results) {
    RowShape shape = source.shape();
    long rowBytes = 128L + shape.inputs().bits() + 2L * shape.outputs().bits();
    long size = Math.max(1, Math.min(batchSize(), (16 << 20) / rowBytes));
    List<Row> pool = new ArrayList<>();
    int count;
    do {
      for (count = 0; count < size; count++) {
        if (count == pool.size()) {
          pool.add(new Row(shape));
        }
        if (!source.next(pool.get(count))) {
          break;
        }
      }
      if (count > 0) {
        run(pool.subList(0, count));
        pool.subList(0, count).forEach(results);
      }
    } while (count == size);
  }
}
