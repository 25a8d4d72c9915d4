package dev.gatewright.analysis.internal.proof;

import dev.gatewright.analysis.internal.sat.Budget;
import java.util.List;

/** Sentences that several kinds of proof have to say. */
final class Notes {
  private static final int MOST_NAMED = 5;

  private Notes() {}

  static String of(Budget.Spent spent) {
    return spent.isTime()
        ? "No difference was found before the time limit."
        : "The formula is too large for the memory that Java has.";
  }

  static String some(List<String> names) {
    int more = names.size() - MOST_NAMED;
    return more > 0
        ? String.join(", ", names.subList(0, MOST_NAMED)) + " and " + more + " more"
        : String.join(", ", names);
  }

  static String counted(int count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }
}
