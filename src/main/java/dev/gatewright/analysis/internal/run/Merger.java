package dev.gatewright.analysis.internal.run;

import dev.gatewright.InputException;
import dev.gatewright.analysis.CheckResult;
import dev.gatewright.analysis.Coverage;
import dev.gatewright.internal.Choices;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Adds up the result files of one run, once each of its shards is there exactly once. */
public final class Merger {
  private static final int MOST_NAMED = 40;

  private Merger() {}

  public static CheckResult merge(List<Path> files, List<Tally.Kind<?>> kinds) {
    if (files.isEmpty()) {
      throw new InputException("there are no result files to merge");
    }
    FieldReader in = ResultFile.open(files.get(0));
    String command = in.text("command");
    for (Tally.Kind<?> kind : kinds) {
      if (kind.name().equals(command)) {
        return mergeLike(ResultFile.readRest(in, kind), files);
      }
    }
    throw in.fault("unknown command '" + command + "'");
  }

  private static <T extends Tally<T>> CheckResult mergeLike(
      ResultFile<T> sample, List<Path> files) {
    SortedMap<Integer, Path> byShard = new TreeMap<>();
    Map<Path, ResultFile<T>> parts = new TreeMap<>();
    for (Path file : files) {
      ResultFile<T> part = readLike(sample, files.get(0), file);
      Path earlier = byShard.put(part.coverage().shard(), file);
      if (earlier != null) {
        throw InputException.in(
            file.toString(),
            "shard " + part.coverage().shard() + " is repeated; it is also in " + earlier);
      }
      parts.put(file, part);
    }
    requireAll(byShard, sample.coverage().shards());
    List<ResultFile<T>> ordered = byShard.values().stream().map(parts::get).toList();
    T total = ordered.get(0).tally();
    ordered.subList(1, ordered.size()).forEach(part -> total.add(part.tally()));
    Coverage.Plan plan = ordered.get(0).coverage().plan();
    long covered = ordered.stream().mapToLong(part -> part.coverage().covered()).sum();
    if (covered != plan.vectors()) {
      throw new InputException(
          "the shards cover " + covered + " vectors, but the run has " + plan.vectors());
    }
    return total.result(new Coverage(plan, 1, 1, covered, covered));
  }

  private static <T extends Tally<T>> ResultFile<T> readLike(
      ResultFile<T> sample, Path sampleFile, Path file) {
    FieldReader in = ResultFile.open(file);
    String foreign = "it belongs to another run than " + sampleFile + ": ";
    if (!in.text("command").equals(sample.kind().name())) {
      throw InputException.in(file.toString(), foreign + "the command differs");
    }
    ResultFile<T> part = ResultFile.readRest(in, sample.kind());
    Coverage coverage = part.coverage();
    if (!part.fingerprint().equals(sample.fingerprint())) {
      throw InputException.in(
          file.toString(), foreign + difference(sample.coverage().plan(), coverage.plan()));
    } else if (coverage.shards() != sample.coverage().shards()) {
      throw InputException.in(file.toString(), foreign + "the number of shards differs");
    } else if (!coverage.finished()) {
      throw InputException.in(
          file.toString(),
          "shard "
              + coverage.shard()
              + " is unfinished, at "
              + coverage.covered()
              + " of "
              + coverage.share()
              + " vectors; run it again and it will resume");
    }
    return part;
  }

  private static String difference(Coverage.Plan a, Coverage.Plan b) {
    if (!a.against().equals(b.against())) {
      return "it checks against " + b.against();
    } else if (a.seed() != b.seed()) {
      return "the seed differs";
    } else if (a.vectors() != b.vectors() || a.method() != b.method()) {
      return "the vectors differ";
    }
    return "the netlist or an option differs";
  }

  private static void requireAll(Map<Integer, Path> found, int shards) {
    if (found.size() < shards) {
      List<String> missing =
          IntStream.rangeClosed(1, shards)
              .filter(shard -> !found.containsKey(shard))
              .limit(MOST_NAMED)
              .mapToObj(Integer::toString)
              .toList();
      int count = shards - found.size();
      throw new InputException(
          "missing "
              + count
              + " of "
              + shards
              + " shards: "
              + Choices.list(missing)
              + (count > missing.size() ? " and more" : ""));
    }
  }
}
