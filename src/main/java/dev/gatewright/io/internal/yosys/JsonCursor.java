package dev.gatewright.io.internal.yosys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.gatewright.InputException;
import dev.gatewright.internal.IntList;
import dev.gatewright.io.internal.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/** Walks JSON as it streams by, and refuses any value that is not of the expected kind. */
final class JsonCursor {
  private static final Pattern BROKEN_ESCAPE = Pattern.compile("\\x{ffff}FF([89A-F][0-9A-F])");

  private final JsonParser json;
  private final String file;

  JsonCursor(JsonParser json, String file) {
    this.json = json;
    this.file = file;
  }

  /** Takes one member of an object, and must read or skip its value. */
  @FunctionalInterface
  interface Member {
    void take(String key) throws IOException;
  }

  int line() {
    return Math.max(1, json.currentTokenLocation().getLineNr());
  }

  InputException fault(String cause) {
    return InputException.at(file, line(), cause);
  }

  void eachMember(Member member) throws IOException {
    expect(json.currentToken() == JsonToken.START_OBJECT, "an object");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = unescaped(repaired(json.currentName()));
      json.nextToken();
      member.take(key);
    }
  }

  void skip() throws IOException {
    json.skipChildren();
  }

  String text() throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_STRING, "a string");
    return repaired(json.getText());
  }

  int integer() throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_NUMBER_INT, "an integer");
    return json.getIntValue();
  }

  /** Yosys leaves a backslash before a name that starts with a digit or a dollar sign. */
  static String unescaped(String name) {
    return name.length() > 1 && name.charAt(0) == '\\' ? name.substring(1) : name;
  }

  /** Attributes or parameters. Older files hold numbers, which come out in binary like the rest. */
  Map<String, String> settings() throws IOException {
    Map<String, String> settings = new HashMap<>();
    eachMember(
        key ->
            settings.put(
                key,
                json.currentToken() == JsonToken.VALUE_NUMBER_INT
                    ? Long.toBinaryString(json.getLongValue() | 1L << Integer.SIZE)
                        .replaceFirst(".*(?=.{32})", "")
                    : text()));
    return settings;
  }

  /** A list of bits as nets: constants as the reserved ones, and numbers through a table. */
  int[] bits(IntUnaryOperator netOfNumber) throws IOException {
    expect(json.currentToken() == JsonToken.START_ARRAY, "a list of bits");
    IntList nets = new IntList();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.VALUE_STRING) {
        int constant = List.of("0", "1", "x", "z").indexOf(json.getText());
        expect(constant >= 0, "one of \"0\", \"1\", \"x\" and \"z\"");
        nets.add(constant);
      } else {
        nets.add(netOfNumber.applyAsInt(integer()));
      }
      Limits.BUS_BITS.check(nets.size(), file, line());
    }
    return nets.toArray();
  }

  /** Yosys 0.23 writes each byte outside ASCII as an escape of eight digits, which JSON lacks. */
  private static String repaired(String text) {
    if (text.indexOf(Character.MAX_VALUE) < 0) {
      return text;
    }
    String bytes =
        BROKEN_ESCAPE
            .matcher(text)
            .replaceAll(found -> String.valueOf((char) Integer.parseInt(found.group(1), 16)));
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw fault("expected " + what + " here, as in the netlists of Yosys's write_json");
    }
  }
}
