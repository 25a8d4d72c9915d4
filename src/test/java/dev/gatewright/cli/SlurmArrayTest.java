package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script against stand-ins for sbatch and the launcher, which log their arguments. */
class SlurmArrayTest {
  private static final String SBATCH =
      """
      #!/bin/sh
      while [ "${1#--}" != "$1" ]; do echo "$1" >>options; shift; done
      SLURM_ARRAY_TASK_ID=2 SLURM_CPUS_PER_TASK=8 "$@"
      echo '41;cluster'
      """;

  private static final String LAUNCHER =
      """
      #!/bin/sh
      { printf '[%s]' "$@"; echo; } >>calls
      """;

  @Test
  void argumentsReachEachJobUnchanged(@TempDir Path temporary) throws IOException {
    Path folder = temporary.toRealPath();
    assertThat(Files.writeString(folder.resolve("sbatch"), SBATCH).toFile().setExecutable(true))
        .isTrue();
    assertThat(Files.writeString(folder.resolve("launcher"), LAUNCHER).toFile().setExecutable(true))
        .isTrue();
    Path out = Files.createDirectory(folder.resolve("50% done"));
    Path shard = Files.createFile(out.resolve("2.shard"));
    External.run(
        folder,
        "env",
        "PATH=" + folder + ":" + System.getenv("PATH"),
        "GATEWRIGHT=" + folder.resolve("launcher"),
        Path.of("tools/slurm-array").toAbsolutePath(),
        "--time=5",
        3,
        "50% done",
        "verify",
        "my file.blif",
        "--expect",
        "f = a * $b; g");
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .containsExactly(
            "[--version]",
            "[verify][my file.blif][--expect][f = a * $b; g][--shard][2/3][-o]["
                + shard
                + "][--threads][8]",
            "[merge][" + shard + "]");
    assertThat(Files.readAllLines(folder.resolve("options")))
        .contains(
            "--time=5",
            "--array=1-3",
            "--dependency=afterany:41",
            "--output=" + folder + "/50%% done/%a.log");
  }
}
