package dev.gatewright.testing;

import com.google.common.base.Suppliers;
import dev.gatewright.tech.Liberty;
import java.nio.file.Path;
import java.util.function.Supplier;

/** The cell libraries that tests use. */
public final class Libraries {
  /** Invented figures in ps and fF, with the traits of real libraries. */
  public static final Path TOY = resource("toy.lib");

  private static final Supplier<Liberty> TOY_CELLS = Suppliers.memoize(() -> Liberty.read(TOY));
  private static final Supplier<Liberty> OSU_CELLS =
      Suppliers.memoize(() -> Liberty.read(External.osu018()));

  private Libraries() {}

  public static Path resource(String name) {
    return Path.of("src/test/resources/liberty", name).toAbsolutePath();
  }

  public static Liberty toy() {
    return TOY_CELLS.get();
  }

  public static Liberty osu018() {
    return OSU_CELLS.get();
  }
}
