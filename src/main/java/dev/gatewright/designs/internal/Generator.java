package dev.gatewright.designs.internal;

import dev.gatewright.designs.Design;
import java.util.List;

/** One entry of the catalogue. The list command and the catalogue page show its own words. */
public interface Generator {
  /** What users type. */
  String name();

  /** One sentence: what it computes, from which ports to which. */
  String summary();

  List<Parameter> parameters();

  /** Builds the design, or throws an input error that says which values can work together. */
  Design build(Arguments arguments);
}
