package dev.gatewright.report;

/** How much of a long table the text shows. JSON always holds all of it. */
public enum Detail {
  /** Few enough lines to share one screen with other reports. */
  COMPACT,
  /** Each table cut to a readable length. */
  NORMAL,
  /** Every row. */
  FULL;

  /** The most rows to show of a table that has these limits. */
  int rows(int compact, int normal) {
    return this == COMPACT ? compact : this == NORMAL ? normal : Integer.MAX_VALUE;
  }

  /** Says so under a table that was cut. */
  void noteCut(Report report, int hidden) {
    if (hidden > 0) {
      String remedy = this == NORMAL ? "; --full shows all" : "";
      report.line("  and " + Figures.count(hidden) + " more" + remedy);
    }
  }
}
