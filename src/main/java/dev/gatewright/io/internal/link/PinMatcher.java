package dev.gatewright.io.internal.link;

import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Matches the connections of one instance with the ports of its cell or module. */
final class PinMatcher {
  private static final int OPEN = ~Netlist.FLOATING;

  private record Span(int first, int width, Direction direction) {}

  private final Reference reference;
  private final List<DeclaredPort> ports;
  private final Site site;
  private final Map<String, Span> spans = new HashMap<>();
  private final int[] places;

  private PinMatcher(Reference reference, List<DeclaredPort> ports, Site site) {
    this.reference = reference;
    this.ports = ports;
    this.site = site;
    int pins = 0;
    for (DeclaredPort declared : ports) {
      Port port = declared.port();
      spans.putIfAbsent(port.name(), new Span(pins, port.width(), declared.direction()));
      for (int bit = 0; bit < port.indices().size(); bit++) {
        spans.putIfAbsent(port.bitName(bit), new Span(pins + bit, 1, declared.direction()));
      }
      pins += port.width();
    }
    places = new int[pins];
    Arrays.fill(places, OPEN);
  }

  /** The places that a {@link Binding} holds. */
  static int[] match(Reference reference, List<DeclaredPort> ports, Site site) {
    PinMatcher matcher = new PinMatcher(reference, ports, site);
    int place = 0;
    for (int connection = 0; connection < reference.pins().size(); connection++) {
      int width = reference.widths().get(connection);
      if (width > 0 && !reference.pins().get(connection).equals(Reference.SUPPLY_PIN)) {
        matcher.connect(matcher.pinName(connection), place, width);
      }
      place += width;
    }
    matcher.noteOpenInputs();
    return matcher.places;
  }

  private String pinName(int connection) {
    String pin = reference.pins().get(connection);
    if (!pin.equals(Reference.BY_POSITION)) {
      return pin;
    } else if (connection >= ports.size()) {
      throw site.fault(reference.type() + " has only " + ports.size() + " ports");
    }
    return ports.get(connection).port().name();
  }

  private void connect(String pin, int place, int width) {
    Span span = spans.get(pin);
    if (span != null) {
      fill(pin, span, place, width);
    } else if (spans.containsKey(pin + "[0]")) {
      for (int bit = 0; bit < width; bit++) {
        connect(pin + "[" + bit + "]", place + bit, 1);
      }
    } else {
      Set<String> valid = new LinkedHashSet<>();
      for (DeclaredPort declared : ports) {
        valid.add(declared.port().name());
      }
      throw site.fault(reference.type() + " has no pin " + pin + "; valid: " + Choices.list(valid));
    }
  }

  private void fill(String pin, Span span, int place, int width) {
    if (places[span.first()] != OPEN) {
      throw site.fault("pin " + pin + " of " + reference.type() + " is connected twice");
    } else if (width != span.width()) {
      site.warn(
          "pin "
              + pin
              + " of "
              + reference.type()
              + " has width "
              + span.width()
              + ", not "
              + width);
    }
    int padding = span.direction() == Direction.INPUT ? ~Netlist.ZERO : OPEN;
    for (int bit = 0; bit < span.width(); bit++) {
      places[span.first() + bit] = bit < width ? place + bit : padding;
    }
  }

  private void noteOpenInputs() {
    List<String> open = new ArrayList<>();
    int pin = 0;
    for (DeclaredPort declared : ports) {
      if (places[pin] == OPEN && declared.direction() == Direction.CLOCK) {
        places[pin] = ~Netlist.GLOBAL_CLOCK;
      } else if (places[pin] == OPEN && declared.direction() == Direction.INPUT) {
        open.add(declared.port().name());
      }
      pin += declared.port().width();
    }
    if (!open.isEmpty()) {
      site.warn("inputs of " + reference.type() + " left open: " + Choices.list(open));
    }
  }
}
