package dev.gatewright.cli;

import dev.gatewright.report.Json;
import dev.gatewright.report.Report;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: it makes one report, which is printed as text or as JSON. */
abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec CommandSpec spec;

  abstract Report run();

  @Override
  public final Integer call() {
    Report report = run();
    print(report);
    return report.outcome().exitStatus();
  }

  void print(Report report) {
    out().print(json ? jsonText(report) + "\n" : report.text());
  }

  /** A command that has streamed the start of its JSON object returns the rest. */
  String jsonText(Report report) {
    return Json.text(report.json());
  }

  /** Standard output, for results that stream. */
  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Standard error, for progress. */
  PrintWriter err() {
    return spec.commandLine().getErr();
  }

  void warn(String message) {
    err().print("warning: " + message + "\n");
    err().flush();
  }
}
