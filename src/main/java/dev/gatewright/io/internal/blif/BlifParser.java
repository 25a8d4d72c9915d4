package dev.gatewright.io.internal.blif;

import dev.gatewright.InputException;
import dev.gatewright.internal.InputFiles;
import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.FileNames;
import dev.gatewright.io.internal.Limits;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.BitOrder;
import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Walks one BLIF file's directives, and hands each to the model that it belongs to. */
final class BlifParser {
  private static final Set<String> WITHOUT_EFFECT_ON_LOGIC =
      Set.of(
          ".area",
          ".delay",
          ".wire",
          ".wire_load_slope",
          ".input_arrival",
          ".input_drive",
          ".max_input_load",
          ".output_required",
          ".output_load",
          ".input_required",
          ".output_arrival",
          ".and_gate_delay",
          ".cycle",
          ".clock_event",
          ".latch_order",
          ".code",
          ".attrib",
          ".no_merge");

  private final Source source;
  private final Definitions design;
  private final BlifLines lines;
  private final CoverReader covers;
  private final int fileDepth;
  private final Map<Path, Integer> searchedFiles = new LinkedHashMap<>();
  private @Nullable BlifModel model;
  private boolean anyModel;
  private int stateTableLine;

  BlifParser(Source source, Definitions design, int fileDepth) throws IOException {
    this.source = source;
    this.design = design;
    this.fileDepth = fileDepth;
    lines = new BlifLines(source.text(), source.name(), design);
    covers = new CoverReader(lines);
  }

  void parse() throws IOException {
    boolean more = lines.next();
    while (more) {
      // Covers are nearly all of a file, so they are told apart without making a string.
      more = lines.startsWithWord(".names") ? covers.read(model().definition()) : directive();
    }
    endModel();
    // These come last so that the top model is looked for in this file first.
    for (Map.Entry<Path, Integer> searched : searchedFiles.entrySet()) {
      Limits.FILE_NESTING.check(fileDepth + 1L, source.name(), searched.getValue());
      try (Source other = Source.open(searched.getKey())) {
        if (design.isNewFile(other.path())) {
          new BlifParser(other, design, fileDepth + 1).parse();
        }
      } catch (IOException e) {
        throw InputFiles.unreadable(searched.getKey(), e);
      }
    }
  }

  /** Takes one directive, moves past it, and tells whether anything follows. */
  private boolean directive() throws IOException {
    String word = lines.word(0);
    switch (word) {
      case ".model" -> startModel();
      case ".end" -> endModel();
      case ".inputs", ".input" -> model().inputs();
      case ".outputs", ".output" -> model().outputs();
      case ".clock" -> model().clocks();
      case ".latch" -> model().latch();
      case ".subckt", ".gate" -> model().instance(false);
      case ".mlatch" -> model().instance(true);
      case ".conn", ".barbuf" -> model().wire();
      case ".cname" -> model().cellName();
      case ".param" -> model().parameter();
      case ".attr" -> model().attribute();
      case ".gateinit" -> model().startValue();
      case ".blackbox" -> model().definition().markBlackBox();
      case ".search" -> search();
      case ".exdc" -> {
        return skipTo(".end");
      }
      case ".start_kiss" -> skipStateTable();
      default -> refuseIfUnknown(word);
    }
    return lines.next();
  }

  private void refuseIfUnknown(String word) {
    if (!lines.isDirective()) {
      throw lines.fault("expected a BLIF directive such as .names, not " + Excerpt.of(word));
    } else if (!WITHOUT_EFFECT_ON_LOGIC.contains(word) && !word.startsWith(".default_")) {
      throw lines.fault("unknown BLIF directive " + Excerpt.of(word));
    }
  }

  private BlifModel model() {
    if (model == null && anyModel) {
      throw lines.fault(lines.word(0) + " follows .end; start the next model with .model");
    }
    return model == null ? open(FileNames.stem(source.path())) : model;
  }

  private void startModel() {
    endModel();
    open(lines.count() > 1 ? lines.word(1) : FileNames.stem(source.path()));
  }

  private BlifModel open(String name) {
    anyModel = true;
    model = new BlifModel(name, source.name(), lines);
    model.definition().setBitOrder(BitOrder.ofHeading(lines.heading()));
    return model;
  }

  private void endModel() {
    if (model != null) {
      if (stateTableLine > 0 && model.definition().size() == 0) {
        throw InputException.at(
            source.name(),
            stateTableLine,
            model.definition().name() + " has a state table but no logic; encode it first");
      }
      design.add(model.finish());
    }
    model = null;
    stateTableLine = 0;
  }

  private boolean skipTo(String directive) throws IOException {
    boolean more = lines.next();
    while (more && !lines.startsWithWord(directive) && !lines.startsWithWord(".model")) {
      more = lines.next();
    }
    return more;
  }

  private void skipStateTable() throws IOException {
    stateTableLine = lines.line();
    if (!skipTo(".end_kiss") || !lines.startsWithWord(".end_kiss")) {
      throw InputException.at(source.name(), stateTableLine, ".start_kiss has no .end_kiss");
    }
  }

  private void search() {
    StringJoiner name = new StringJoiner(" ");
    for (int word = 1; word < lines.count(); word++) {
      name.add(lines.word(word));
    }
    Path file = source.sibling(name.toString().replace("\"", ""));
    if (file == null) {
      throw lines.fault(".search finds no file " + Excerpt.of(name.toString()));
    }
    searchedFiles.putIfAbsent(file, lines.line());
  }
}
