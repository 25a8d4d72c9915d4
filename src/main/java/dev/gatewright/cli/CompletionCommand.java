package dev.gatewright.cli;

import dev.gatewright.report.Report;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    description = "Print a script that completes commands and options in Bash and Zsh.",
    footer = "%nExample:%n  source <(gatewright completion)")
final class CompletionCommand extends Subcommand {
  @Override
  Report run() {
    CommandLine all = new CommandLine(CommandSpec.create().name("gatewright"));
    for (String name : Commands.NAMES) {
      all.addSubcommand(name, Commands.create(name));
    }
    String script = AutoComplete.bash("gatewright", all);
    return new Report().line(script).put("script", script);
  }
}
