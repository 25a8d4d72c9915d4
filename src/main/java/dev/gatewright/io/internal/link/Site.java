package dev.gatewright.io.internal.link;

import dev.gatewright.InputException;

/** The line of a module that a message is about. */
record Site(Definitions design, Definition module, int line) {
  InputException fault(String cause) {
    return module.fault(line, cause);
  }

  void warn(String text) {
    design.warn(module.file(), line, text);
  }
}
