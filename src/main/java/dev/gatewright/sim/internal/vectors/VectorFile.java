package dev.gatewright.sim.internal.vectors;

import dev.gatewright.InputException;
import dev.gatewright.internal.InputFiles;
import dev.gatewright.netlist.Netlist;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table of vectors, however a person or a spreadsheet saved it. */
public final class VectorFile implements RowSource, AutoCloseable {
  private static final char[] DELIMITERS = {',', ';', '\t', Cells.BLANKS};
  private static final int MOST_TITLE_LINES = 100;
  private static final int MOST_LINES_IN_A_CELL = 100;

  private final Path file;
  private final BufferedReader in;
  private final Cells cells = new Cells();
  private final Header header;
  private final RowShape shape;
  private final @Nullable ValueReader[] readers;
  private char delimiter;
  private long line;

  private VectorFile(
      Path file,
      BufferedReader in,
      Netlist netlist,
      Collection<String> ignored,
      PlainIntegers integers) {
    this.file = file;
    this.in = in;
    header = findHeader(netlist, ignored);
    shape = header.shape();
    readers = new ValueReader[header.names().size()];
    for (int column = 0; column < readers.length; column++) {
      Field field = header.field(column);
      readers[column] = field == null ? null : new ValueReader(field, shape, integers, delimiter);
    }
  }

  /**
   * Opens a file and reads it up to its header.
   *
   * @param ignored the headings of columns to skip
   */
  public static VectorFile open(
      Path file, Netlist netlist, Collection<String> ignored, PlainIntegers integers) {
    try {
      BufferedReader in =
          new BufferedReader(
              file.toString().equals("-")
                  ? InputFiles.decode(System.in)
                  : InputFiles.openText(file),
              1 << 16);
      try {
        return new VectorFile(file, in, netlist, ignored, integers);
      } catch (InputException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  @Override
  public RowShape shape() {
    return shape;
  }

  @Override
  public boolean next(Row row) {
    for (String text = readLine(); text != null; text = readLine()) {
      row.file = file.toString();
      row.line = line;
      if (!isComment(text.stripLeading()) && split(text) && !repeatsHeader()) {
        Arrays.fill(row.inputs, Row.Z); // Only an inout can lack a column.
        readCells(row);
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  /** The header is the first line that fits the ports. Failing that, the closest one is blamed. */
  private Header findHeader(Netlist netlist, Collection<String> ignored) {
    PortNames ports = new PortNames(netlist);
    Header closest = null;
    long closestLine = 0;
    for (String text = readLine(); text != null; text = readLine()) {
      if (text.startsWith("PK\3\4")) {
        throw InputException.in(file.toString(), "this is a workbook; save the sheet as CSV");
      }
      for (char candidate : DELIMITERS) {
        Header tried =
            new Header(netlist, ports, cells.split(text, candidate) ? texts() : List.of(), ignored);
        if (tried.matches() > 0 && tried.fault().isEmpty()) {
          delimiter = candidate;
          return tried;
        } else if (score(tried) > (closest == null ? 0 : score(closest))) {
          closest = tried;
          closestLine = line;
        }
      }
      if (line >= MOST_TITLE_LINES) {
        break;
      }
    }
    if (closest == null) {
      String cause = line == 0 ? "the file is empty" : "no line names the ports";
      throw InputException.at(
          file.toString(), 1, cause + "; start with a header. " + Header.validNames(netlist));
    }
    String remedy = closest.hasUnknownName() ? ". --ignore-column NAME skips a column" : "";
    throw InputException.at(file.toString(), closestLine, closest.fault().orElseThrow() + remedy);
  }

  /** The share of a line's cells that are ports, so that a title naming some does not win. */
  private static double score(Header header) {
    return (double) header.matches() * header.matches() / Math.max(1, header.names().size());
  }

  private List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      texts.add(cells.text(cell));
    }
    return texts;
  }

  /** A spreadsheet's {@code #N/A} or {@code ####} in the first cell does not make a comment. */
  private boolean isComment(String text) {
    if (!text.startsWith("#")) {
      return false;
    }
    boolean isRow = cells.split(text, delimiter) && cells.count() >= readers.length;
    return !(isRow && cells.text(0).matches("##+|#[\\p{Lu}¡¿][\\p{Lu}/0_]*[!?]?"));
  }

  /** Splits a row, with any lines that its quotes span, and returns whether it holds anything. */
  private boolean split(String first) {
    long start = line;
    String text = first;
    while (!cells.split(text, delimiter)) {
      String more = readLine();
      if (more == null || line - start > MOST_LINES_IN_A_CELL) {
        throw InputException.at(file.toString(), start, "a quote is not closed");
      }
      text = text + "\n" + more;
    }
    return !cells.allEmpty();
  }

  /** Joined files and printed pages repeat it. Ports named 1 or x cannot be told from values. */
  private boolean repeatsHeader() {
    return (cells.isEmpty(0) || cells.plainNumber(0) < 0)
        && cells.text(0).equals(header.names().get(0))
        && texts().equals(header.names())
        && !String.join("", header.names()).matches("[0-9]*|[xzXZ]*");
  }

  private void readCells(Row row) {
    for (int column = 0; column < Math.max(readers.length, cells.count()); column++) {
      ValueReader reader = column < readers.length ? readers[column] : null;
      if (reader != null) {
        try {
          reader.read(cells, column, row);
        } catch (InputException e) {
          throw row.fault(reader.field.name() + ": " + e.getMessage());
        }
      } else if (lacksHeading(column) && !cells.isEmpty(column)) {
        throw row.fault(
            "'" + cells.text(column) + "' stands in column " + (column + 1) + ", with no heading");
      }
    }
  }

  /** A first column may go without one: data frames write their row numbers so. */
  private boolean lacksHeading(int column) {
    return column >= readers.length || (column > 0 && header.names().get(column).isEmpty());
  }

  private @Nullable String readLine() {
    try {
      String text = in.readLine();
      line += text == null ? 0 : 1;
      return text;
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
