package dev.gatewright.blocks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Lays the adders of a {@link ColumnReduction} out in Dadda's stages, for the dot diagram. */
final class DaddaStages {
  private final int[] fullAdders;
  private final boolean[] halfAdder;

  private DaddaStages(List<Integer> heights) {
    fullAdders = new int[heights.size()];
    halfAdder = new boolean[heights.size()];
    int carries = 0;
    for (int column = 0; column < heights.size(); column++) {
      int excess = Math.max(0, heights.get(column) + carries - 2);
      fullAdders[column] = excess / 2;
      halfAdder[column] = excess % 2 == 1;
      carries = (excess + 1) / 2;
    }
  }

  /** The columns' heights at the start and after each stage. */
  static List<List<Integer>> of(List<Integer> start) {
    DaddaStages adders = new DaddaStages(start);
    List<List<Integer>> stages = new ArrayList<>(List.of(start));
    List<Integer> heights = start;
    while (!heights.isEmpty() && Collections.max(heights) > 2) {
      heights = adders.stage(heights, targetBelow(Collections.max(heights)));
      stages.add(heights);
    }
    return List.copyOf(stages);
  }

  /** The largest of 2, 3, 4, 6, 9, 13 and so on that is below a height. */
  private static int targetBelow(int height) {
    int target = 2;
    while (target * 3 / 2 < height) {
      target = target * 3 / 2;
    }
    return target;
  }

  private List<Integer> stage(List<Integer> heights, int target) {
    List<Integer> next = new ArrayList<>();
    int carries = 0;
    for (int column = 0; column < heights.size(); column++) {
      int unused = heights.get(column);
      int height = unused + carries;
      carries = 0;
      while (height > target) {
        boolean canFull = fullAdders[column] > 0 && unused >= 3;
        boolean half = halfAdder[column] && unused >= 2 && (height == target + 1 || !canFull);
        if (half) {
          halfAdder[column] = false;
        } else if (canFull) {
          fullAdders[column]--;
        } else {
          break;
        }
        unused -= half ? 2 : 3;
        height -= half ? 1 : 2;
        carries++;
      }
      next.add(height);
    }
    return List.copyOf(next);
  }
}
