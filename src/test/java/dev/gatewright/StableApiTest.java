package dev.gatewright;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Holds the library's API to {@code config/api.txt}. {@code -Dgatewright.api.extend} adds new
 * signatures to that listing, and never takes one out.
 */
class StableApiTest {
  private static final Path LISTING = Path.of("config", "api.txt");

  public interface Sample extends Comparable<Sample> {
    int LIMIT = 3;

    List<String> names(int... positions) throws IOException;

    default void optional() {}

    record Given(long value) {}

    @Returned
    record Result(long value) {}
  }

  @Test
  void nothingThatWasPromisedIsGoneOrChanged() throws IOException {
    assertThat(Sets.difference(listed(), offered()))
        .as("users rely on these; keep them, and add new forms beside them")
        .isEmpty();
  }

  @Test
  void nothingIsPublicWithoutBeingListed() throws IOException {
    if (System.getProperty("gatewright.api.extend") != null) {
      Files.writeString(
          LISTING, String.join("\n", new TreeSet<>(Sets.union(listed(), offered()))) + "\n");
    }
    assertThat(Sets.difference(offered(), listed()))
        .as("hide these, or promise them for good with -Dgatewright.api.extend")
        .isEmpty();
  }

  @Test
  void signaturesShowWhatWouldBreakAUser() {
    assertThat(Signatures.of(Sample.class))
        .containsExactlyInAnyOrder(
            "StableApiTest.Sample: interface",
            "StableApiTest.Sample: is a Comparable<StableApiTest.Sample>",
            "StableApiTest.Sample: LIMIT -> int = 3",
            "StableApiTest.Sample: names(int...) throws IOException -> List<String>, abstract",
            "StableApiTest.Sample: optional() -> void");
    assertThat(Signatures.of(Sample.Given.class)).contains("StableApiTest.Sample.Given: new(long)");
    assertThat(Signatures.of(Sample.Result.class))
        .containsExactly(
            "StableApiTest.Sample.Result: record", "StableApiTest.Sample.Result: value() -> long");
  }

  private static Set<String> listed() throws IOException {
    return new TreeSet<>(Files.readAllLines(LISTING));
  }

  private static Set<String> offered() {
    return new TreeSet<>(
        ArchitectureTest.PRODUCT.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> Signatures.of(type.reflect()))
            .toList());
  }
}
