package dev.gatewright.docs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A link or an image that points into the project. The anchor is empty if there is none. */
record Link(Path file, String anchor, boolean isImage) {
  private static final Pattern MARKDOWN =
      Pattern.compile("(!?)\\[[^\\[\\]]*]\\((?!\\w+:)([^)#\\s]*)#?([^)\\s]*)\\)");

  static List<Link> in(Page page) {
    String prose = String.join("\n", page.prose()).replaceAll("`[^`]*`", "");
    return MARKDOWN
        .matcher(prose)
        .results()
        .map(
            link ->
                new Link(
                    link.group(2).isEmpty()
                        ? page.file()
                        : page.file().resolveSibling(link.group(2)).normalize(),
                    link.group(3),
                    !link.group(1).isEmpty()))
        .toList();
  }

  boolean resolves() {
    return Files.exists(file)
        && (anchor.isEmpty()
            || Page.read(file).prose().stream()
                .filter(line -> line.startsWith("#"))
                .anyMatch(heading -> anchorOf(heading).equals(anchor)));
  }

  /** The anchor that GitHub gives a heading. */
  private static String anchorOf(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
        .strip()
        .replace(' ', '-');
  }
}
