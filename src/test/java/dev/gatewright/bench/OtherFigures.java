package dev.gatewright.bench;

import dev.gatewright.io.NetlistFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** The figures that are not a rate against a peer's on every circuit. */
final class OtherFigures {
  private static final int STREAM_CYCLES = 100_000;
  private static final int STARTS = 10;

  private final int rounds;
  private final double seconds;
  private final Map<String, Spread> figures = new LinkedHashMap<>();

  OtherFigures(int rounds, double seconds) {
    this.rounds = rounds;
    this.seconds = seconds;
  }

  Map<String, Spread> figures() {
    return figures;
  }

  void verification(Circuit circuit, String... options) {
    Workload bare = Ours.zeroDelay(circuit, 1).sized(seconds);
    Workload checked = Ours.random("verify", circuit, 1, "verify", options).sized(seconds);
    for (int round = 0; round < rounds; round++) {
      bare.measure();
      checked.measure();
    }
    figures.put("verify / sim speed, " + circuit.name, checked.rate().over(bare.rate()));
  }

  void threads(Circuit circuit) {
    Workload one = Ours.zeroDelay(circuit, 1).sized(seconds);
    Workload two = Ours.zeroDelay(circuit, 2).sizedLike(one, 2);
    Workload left = Ours.zeroDelay(circuit, 1).sizedLike(one, 1);
    Workload right = Ours.zeroDelay(circuit, 1).sizedLike(one, 1);
    for (int round = 0; round < rounds; round++) {
      one.measure();
      two.measure();
      CompletableFuture<Void> beside = CompletableFuture.runAsync(right::measure);
      left.measure();
      beside.join();
    }
    figures.put("two threads / one, " + circuit.name, two.rate().over(one.rate()));
    Spread both = left.rate().plus(right.rate());
    figures.put("two processes / one, " + circuit.name, both.over(one.rate()));
  }

  void stream(Circuit circuit, Peers.Built verilator) {
    List<String> once = Ours.vectors(circuit, circuit.vectorFile(STREAM_CYCLES));
    List<String> longer = Ours.vectors(circuit, circuit.vectorFile(4L * STREAM_CYCLES));
    Spread ours = repeat(() -> Run.of(circuit.folder, once).seconds());
    String title = circuit.name + " stream, ";
    figures.put(title + "our seconds for 100,000 cycles", ours);
    figures.put(
        title + "Verilator's seconds to build and run",
        repeat(() -> verilator.buildSeconds() + verilator.workload().run(STREAM_CYCLES).seconds()));
    figures.put(
        title + "our steady cycles a second",
        repeat(
            () -> 3 * STREAM_CYCLES / (Run.of(circuit.folder, longer).seconds() - ours.median())));
    figures.put(title + "Verilator's steady cycles a second", verilator.workload().rate());
  }

  void startUp(Path folder, Path smallFile) {
    Spread ours = repeat(() -> medianSeconds(folder, Ours.command("stats", smallFile)));
    Spread java = repeat(() -> medianSeconds(folder, Run.command(Ours.JAVA, "-version")));
    figures.put("stats on a small file / java -version, time", ours.over(java));
  }

  void loading(Path folder, Path largeFile) {
    NetlistFiles.write(NetlistFiles.read(largeFile), folder.resolve("large.blif"));
    List<String> yosys = Run.command("yosys", "-q", "-p", "read_blif large.blif");
    Spread ours = repeat(() -> Run.of(folder, Ours.command("stats", "large.blif")).seconds());
    Spread theirs = repeat(() -> Run.of(folder, yosys).seconds());
    figures.put("stats / Yosys read_blif, time, hyp", ours.over(theirs));
  }

  private Spread repeat(DoubleSupplier measurement) {
    return new Spread(DoubleStream.generate(measurement).limit(rounds).boxed().toList());
  }

  private static double medianSeconds(Path folder, List<String> command) {
    DoubleStream times = DoubleStream.generate(() -> Run.of(folder, command).seconds());
    return new Spread(times.limit(STARTS).boxed().toList()).median();
  }
}
