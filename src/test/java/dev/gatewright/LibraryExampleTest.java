package dev.gatewright;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
  @Test
  void theManualsProgramPrintsWhatTheManualSays(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of("docs", "library.md")).replace("\r\n", "\n");
    Files.writeString(folder.resolve("MultiplyAdd.java"), block(page, "java"));
    String printed =
        External.run(
            folder, "java", "-cp", System.getProperty("java.class.path"), "MultiplyAdd.java");
    assertThat(printed).endsWith(block(page, "text")).contains("y = " + (200 * 123 + 45));
  }

  private static String block(String page, String language) {
    int start = page.indexOf('\n', page.indexOf("```" + language)) + 1;
    return page.substring(start, page.indexOf("```", start));
  }
}
