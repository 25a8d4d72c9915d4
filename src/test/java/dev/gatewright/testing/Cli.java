package dev.gatewright.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.gatewright.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of the command line, inside the test's own process. */
public record Cli(int status, String out, String err) {
  /** Runs a command. Arguments may be paths or numbers too. */
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs a command that must exit with status 0. */
  public static Cli ok(Object... arguments) {
    return run(arguments).expect(0);
  }

  /** Runs a command that must refuse its input, and returns its message. */
  public static String refused(Object... arguments) {
    return run(arguments).expect(2).err();
  }

  public Cli expect(int expected) {
    assertThat(status).as("exit status after:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  /** The JSON value under a path of keys and list positions: a map, list, string, number or so. */
  public Object json(Object... path) {
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      parser.nextToken();
      Object value = read(parser);
      assertThat(parser.nextToken()).as("text after the JSON object").isNull();
      for (Object step : path) {
        if (step instanceof Integer position) {
          value = ((List<?>) value).get(position);
        } else {
          assertThat(((Map<?, ?>) value).containsKey(step)).as("key %s in %s", step, out).isTrue();
          value = ((Map<?, ?>) value).get(step);
        }
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long integer(Object... path) {
    return ((Number) json(path)).longValue();
  }

  public double real(Object... path) {
    return ((Number) json(path)).doubleValue();
  }

  private static Object read(JsonParser parser) throws IOException {
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> object = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.put(key, read(parser));
        }
        return object;
      }
      case START_ARRAY -> {
        List<Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser));
        }
        return items;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        return parser.getNumberValue();
      }
      case VALUE_TRUE, VALUE_FALSE -> {
        return parser.getBooleanValue();
      }
      default -> {
        return parser.getValueAsString();
      }
    }
  }
}
