package dev.gatewright.report;

import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. A column of numbers is set flush right. */
public final class Table {
  private static final List<String> WORDS_FOR_NUMBERS = List.of("all", "exact", "inf", "-inf");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  public Table row(String... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException("a row needs " + rows.get(0).size() + " cells");
    }
    rows.add(List.of(cells));
    return this;
  }

  /** The headings, then the rows. */
  public List<List<String>> cells() {
    return List.copyOf(rows);
  }

  List<String> lines() {
    List<StringBuilder> lines = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      lines.add(new StringBuilder());
    }
    for (int column = 0; column < rows.get(0).size(); column++) {
      int width = 0;
      boolean numbers = true;
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).get(column);
        width = Math.max(width, cell.length());
        numbers &= row == 0 || isNumber(cell);
      }
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).get(column);
        String padding = " ".repeat(width - cell.length());
        lines.get(row).append("  ").append(numbers ? padding + cell : cell + padding);
      }
    }
    List<String> trimmed = new ArrayList<>();
    for (StringBuilder line : lines) {
      trimmed.add(line.toString().stripTrailing());
    }
    return trimmed;
  }

  private static boolean isNumber(String cell) {
    if (WORDS_FOR_NUMBERS.contains(cell)) {
      return true;
    }
    for (int at = 0; at < cell.length(); at++) {
      if ("0123456789.,+-%e".indexOf(cell.charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }
}
