package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.Limits;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.Port;
import dev.gatewright.number.FixedFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nets and variables that one module declares. */
final class Signals {
  /** The bounds of a vector as they are written, {@code [left:right]}. */
  record Range(int left, int right) {
    long width() {
      return Math.abs((long) left - right) + 1;
    }

    /** The index of the bit at a position, counted from the least significant. */
    int index(int position) {
      return left >= right ? right + position : right - position;
    }

    long position(int index) {
      return left >= right ? (long) index - right : (long) right - index;
    }
  }

  /** A name for consecutive nets. A single bit with no index has no range. */
  record Signal(String name, @Nullable Range range, int firstNet, boolean signed) {
    int width() {
      return range == null ? 1 : (int) range.width();
    }

    Port port() {
      List<Integer> indices =
          range == null ? List.of() : IntStream.range(0, width()).mapToObj(range::index).toList();
      Bus nets = Bus.ofNets(IntStream.range(firstNet, firstNet + width()).toArray());
      return new Port(name, nets, new FixedFormat(width(), 0, signed, false), indices);
    }
  }

  private final Definition module;
  private final Tokens tokens;
  private final Map<String, Signal> byName = new HashMap<>();

  Signals(Definition module, Tokens tokens) {
    this.module = module;
    this.tokens = tokens;
  }

  /** Declares a signal. A port is often declared twice, once with its direction. */
  Signal declare(String name, @Nullable Range range, boolean signed) {
    Signal known = byName.get(name);
    if (known != null && !Objects.equals(known.range(), range)) {
      throw tokens.beyond("a second width for " + name);
    } else if (range != null && range.width() > Limits.BUS_BITS.most()) {
      throw tokens.fault(name + " is " + Limits.BUS_BITS.complaint());
    }
    Signal signal =
        known == null
            ? new Signal(name, range, module.nets().size(), signed)
            : new Signal(name, range, known.firstNet(), signed || known.signed());
    if ((long) signal.firstNet() + signal.width() > Limits.NETS.most()) {
      throw tokens.fault(Limits.NETS.complaint());
    }
    for (int bit = 0; known == null && bit < signal.width(); bit++) {
      module.nets().addUnlisted(range == null ? name : name + "[" + range.index(bit) + "]");
    }
    byName.put(name, signal);
    return signal;
  }

  /** A signal in use. One that was never declared is a wire of one bit. */
  Signal use(String name) {
    Signal known = byName.get(name);
    return known == null ? declare(name, null, false) : known;
  }
}
