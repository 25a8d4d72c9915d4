package dev.gatewright.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One result, both as text for people and as JSON for scripts. Keys are spelled out where they are
 * put, never derived from field names, because scripts rely on them for good.
 */
public final class Report {
  private final StringBuilder text = new StringBuilder();
  private final Map<String, @Nullable Object> json = new LinkedHashMap<>();
  private Outcome outcome = Outcome.DONE;

  /** Adds a line of text. */
  public Report line(String line) {
    text.append(line).append('\n');
    return this;
  }

  /** Adds a table to the text. */
  public Report table(Table table) {
    table.lines().forEach(this::line);
    return this;
  }

  /** Sets a JSON key to anything that {@link Json} writes. */
  public Report put(String key, @Nullable Object value) {
    json.put(key, value);
    return this;
  }

  /** Makes the outcome at least this bad. */
  public Report outcome(Outcome other) {
    outcome = outcome.and(other);
    return this;
  }

  public Outcome outcome() {
    return outcome;
  }

  /** Adds another report's text after a blank line, with its keys and its outcome. */
  public Report append(Report other) {
    text.append(text.isEmpty() || other.text.isEmpty() ? "" : "\n").append(other.text);
    json.putAll(other.json);
    return outcome(other.outcome);
  }

  public String text() {
    return text.toString();
  }

  public Map<String, @Nullable Object> json() {
    return Collections.unmodifiableMap(json);
  }
}
