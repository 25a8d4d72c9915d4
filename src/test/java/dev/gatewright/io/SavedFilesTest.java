package dev.gatewright.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A netlist gives the same circuit however it was saved. */
class SavedFilesTest {
  private static final String MARK = String.valueOf((char) 0xfeff);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"blif, '# Größe'", "v, // Größe", "json, ''", "aag, Größe", "bench, '# Größe'"})
  void encodingsLineEndsAndNamesMakeNoDifference(String extension, String comment)
      throws IOException {
    Path clean = Path.of("netlists/majority.bench");
    Netlist expected = NetlistFiles.read(clean);
    if (!extension.equals("bench")) {
      clean = folder.resolve("clean." + extension);
      NetlistFiles.write(expected, clean);
    }
    String text = Files.readString(clean) + comment + "\n";

    for (byte[] bytes : variants(text)) {
      for (String name : List.of("saved." + extension, "saved.txt")) {
        Behaviour.assertAlike(
            NetlistFiles.read(Files.write(folder.resolve(name), bytes)), expected);
      }
    }
  }

  @Test
  void theBenchExampleVotes() {
    Cli.ok("verify", "netlists/majority.bench", "--expect", "y = a + b + c >= 2");
  }

  @ParameterizedTest
  @CsvSource({
    "a.v, '', empty",
    "a.blif, <!DOCTYPE html>, web page",
    "a.txt, hello, known format",
    "a.vhd, entity a is, written but not read",
    "a.json, '{\"name\": 1}', no netlist",
    "a.aig, aig 3 2 0 1 1|6|, the file ends after 0 of 1",
    "a.aag, aag 3 1 0 1 0|2|6, :3: literal 6 is never defined",
    "a.bench, INPUT(a)|y = NOT(a a), :2: expected the name of one net"
  })
  void whatIsNoNetlistIsNamed(String name, String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('|', '\n'));

    assertThat(Cli.refused("stats", file)).startsWith(file.toString()).contains(cause);
  }

  private static List<byte[]> variants(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(StandardCharsets.UTF_16));
    }
    return List.of(
        (MARK + text).getBytes(UTF_8),
        (MARK + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
        text.getBytes(StandardCharsets.UTF_16BE),
        text.getBytes(StandardCharsets.ISO_8859_1),
        text.replace('\n', '\r').getBytes(UTF_8),
        ("\n" + text.replace("\n", " \t\n\n")).getBytes(UTF_8),
        packed.toByteArray());
  }
}
