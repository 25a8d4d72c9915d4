package dev.gatewright.io.internal.blif;

import dev.gatewright.io.internal.link.Definition;
import java.util.BitSet;

/**
 * Which nets of a model are driven and which are read, as far as the model alone shows. It is
 * worked out on first use, since few files leave anything implied.
 */
final class NetUses {
  private final Definition model;
  private final BitSet driven = new BitSet();
  private final BitSet used = new BitSet();
  private boolean known;

  NetUses(Definition model) {
    this.model = model;
  }

  boolean isDriven(int net) {
    scan();
    return driven.get(net);
  }

  boolean isUsed(int net) {
    scan();
    return used.get(net);
  }

  void markDriven(int net) {
    driven.set(net);
  }

  private void scan() {
    for (int statement = 0; !known && statement < model.size(); statement++) {
      int pins = model.pinCount(statement);
      // A cover, a latch and a wire all have their one output last. Of an instance's pins nothing
      // is known yet, except that Yosys puts a cell of a single pin on a constant to drive it.
      boolean drivesLast = model.reference(statement) == null || drivesConstant(statement);
      for (int pin = 0; pin < pins; pin++) {
        (drivesLast && pin == pins - 1 ? driven : used).set(model.net(statement, pin));
      }
    }
    known = true;
  }

  private boolean drivesConstant(int statement) {
    return model.pinCount(statement) == 1
        && String.valueOf(model.nets().name(model.net(statement, 0))).startsWith("$");
  }
}
