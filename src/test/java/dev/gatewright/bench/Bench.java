package dev.gatewright.bench;

import com.google.common.io.MoreFiles;
import dev.gatewright.InputException;
import dev.gatewright.io.NetlistFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "tools/bench",
    description = "Run Gatewright and its peers side by side, and print Markdown tables.",
    footer = "%nExample:%n  tools/bench --only abc,icarus --rounds 1 rsqrt my.blif")
final class Bench implements Callable<Integer> {
  enum Part {
    ABC,
    VERILATOR,
    ICARUS,
    VERIFY,
    THREADS,
    START
  }

  @Parameters(paramLabel = "DESIGN", description = "Circuits (default: the seven standard ones).")
  List<String> designs = new ArrayList<>();

  @Option(names = "--only", split = ",", description = "Parts: ${COMPLETION-CANDIDATES}.")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--corpus", description = "The folder with epfl/ and mcnc/.")
  Path corpus = Ours.ROOT.resolve("../shared/corpus");

  @Option(names = "--rounds", description = "Measurements of each figure (default: 3).")
  int rounds = 3;

  @Option(names = "--seconds", description = "Length of a peer's shorter run (default: 0.6).")
  double seconds = 0.6;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private final Map<String, Contest> contests = new LinkedHashMap<>();

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    Path work = Files.createTempDirectory("gatewright-bench");
    try {
      OtherFigures other = new OtherFigures(rounds, Contest.OUR_TIME_FACTOR * seconds);
      if (Stream.of(Part.ABC, Part.VERILATOR, Part.ICARUS).anyMatch(parts::contains)) {
        for (String design : designs.isEmpty() ? standardDesigns() : designs) {
          hold(new Circuit(design, work), other);
        }
        printContests();
      }
      measureOthers(other, work);
      List<List<String>> rows = new ArrayList<>();
      other.figures().forEach((title, figure) -> rows.add(List.of(title, figure.toString())));
      print(List.of("Figure", "Median (range)"), rows);
      return 0;
    } catch (InputException | IllegalStateException e) {
      System.err.println(e.getMessage());
      return 1;
    } finally {
      MoreFiles.deleteRecursively(work);
    }
  }

  private List<String> standardDesigns() {
    List<String> standard = new ArrayList<>();
    for (String name : List.of("multiplier", "sin", "log2", "sqrt", "div")) {
      standard.add(corpusFile("epfl/" + name + ".blif"));
    }
    standard.addAll(List.of("rsqrt", corpusFile("mcnc/s38417.blif")));
    return standard;
  }

  private String corpusFile(String name) {
    if (!Files.exists(corpus.resolve(name))) {
      throw new InputException(corpus.resolve(name) + " is missing; give --corpus");
    }
    return corpus.resolve(name).toString();
  }

  private void hold(Circuit circuit, OtherFigures other) throws IOException {
    System.err.println("Measuring " + circuit.name);
    Contest contest = new Contest(circuit, parts, seconds);
    for (int round = 0; round < rounds; round++) {
      contest.runRound();
    }
    contests.put(circuit.name, contest);
    System.err.println("  " + contest.ratios());
    if (circuit.isClocked() && parts.contains(Part.VERILATOR)) {
      other.stream(circuit, contest.peers().get("Verilator"));
    }
  }

  private void measureOthers(OtherFigures other, Path work) throws IOException {
    if (parts.contains(Part.VERIFY)) {
      other.verification(new Circuit("rsqrt", work));
      Circuit multiplier = new Circuit(corpusFile("epfl/multiplier.blif"), work);
      other.verification(multiplier, "--expect", "f = a*b");
    }
    if (parts.contains(Part.THREADS)) {
      other.threads(new Circuit("rsqrt", work));
    }
    if (parts.contains(Part.START)) {
      NetlistFiles.write(new Circuit("add:width=8", work).original, work.resolve("small.blif"));
      other.startUp(work, work.resolve("small.blif"));
      other.loading(work, Path.of(corpusFile("epfl/hyp.aig")));
    }
  }

  private void printContests() {
    List<String> pairs = List.copyOf(contests.values().iterator().next().ratios().keySet());
    List<List<String>> rows = new ArrayList<>();
    contests.forEach((name, contest) -> rows.add(row(name, contest.ratios().values().stream())));
    rows.add(row("geometric mean", pairs.stream().map(this::meanOf)));
    print(row("Circuit", pairs.stream()), rows);
    print(
        List.of("Circuit", "Program", "Vectors/s", "Build and start, s", "Peak MB"),
        contests.values().stream().flatMap(contest -> contest.rows().stream()).toList());
  }

  private Spread meanOf(String pair) {
    return Spread.geometricMean(contests.values().stream().map(c -> c.ratios().get(pair)).toList());
  }

  private static List<String> row(String first, Stream<?> rest) {
    return Stream.concat(Stream.of(first), rest.map(String::valueOf)).toList();
  }

  private static void print(List<String> header, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      System.out.println("| " + String.join(" | ", header) + " |");
      System.out.println("|---".repeat(header.size()) + "|");
      rows.forEach(row -> System.out.println("| " + String.join(" | ", row) + " |"));
      System.out.println();
    }
  }
}
