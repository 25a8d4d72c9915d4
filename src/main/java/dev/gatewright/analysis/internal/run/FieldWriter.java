package dev.gatewright.analysis.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.net.PercentEscaper;
import dev.gatewright.analysis.PortValue;
import dev.gatewright.internal.Choices;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes the lines of a result file: a key, a space and a value each, and a checksum last. */
public final class FieldWriter {
  private static final PercentEscaper ESCAPER =
      new PercentEscaper(" !\"#$&'()*,-./:;<=>?@[\\]^_`{|}~", false);

  private final StringBuilder text = new StringBuilder();

  public void text(String key, String value) {
    text.append(key).append(' ').append(ESCAPER.escape(value)).append('\n');
  }

  public void integer(String key, long value) {
    text(key, Long.toString(value));
  }

  /** In hex, which keeps every bit and is the same on every version of Java. */
  public void reals(String key, double... values) {
    text(key, String.join(" ", Arrays.stream(values).mapToObj(Double::toHexString).toList()));
  }

  public void hex(String key, BigInteger value) {
    text(key, value.toString(16));
  }

  public void choice(String key, Enum<?> value) {
    text(key, Choices.label(value));
  }

  public <T> void list(String key, List<T> items, Consumer<T> writer) {
    integer(key, items.size());
    items.forEach(writer);
  }

  public void value(PortValue value) {
    text("port", value.port().name());
    text("format", FormatNames.name(value.port().format()));
    hex("bits", value.bits());
    hex("unknown", value.unknown());
  }

  String finish() {
    return text + checksumLine(text);
  }

  static String checksumLine(CharSequence body) {
    return "checksum " + Hashing.crc32().hashString(body, UTF_8) + "\n";
  }
}
