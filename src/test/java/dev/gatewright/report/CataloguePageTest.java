package dev.gatewright.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CataloguePageTest {
  @Test
  void theManualsPageIsWhatTheDesignsSay() throws IOException {
    assertThat(Files.readString(Path.of("docs", "catalogue.md")))
        .as("renew it with: tools/gatewright list --markdown > docs/catalogue.md")
        .isEqualToNormalizingNewlines(Cli.ok("list", "--markdown").out());
  }
}
