package dev.gatewright.analysis.internal.proof;

import dev.gatewright.analysis.PortValue;
import dev.gatewright.analysis.Proof;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Bus;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The registers and black boxes of two designs, paired by name. */
final class HolderMatch {
  /** What they hold. One with no partner holds something that is free on its own side. */
  final List<Link> held = new ArrayList<>();

  /** What the pairs take, which must agree. */
  final List<Link> pins = new ArrayList<>();

  /** The pairs whose start values are 0 and 1. */
  final List<Proof.Difference> startsApart = new ArrayList<>();

  /** The names of the pairs with a start value on one side alone. */
  final List<String> startsHalfKnown = new ArrayList<>();

  final List<String> unpaired = new ArrayList<>();
  int registers;
  int unstarted;
  int boxes;

  HolderMatch(OpenDesign first, OpenDesign second) {
    Map<String, List<Holder>> byName = new HashMap<>();
    for (Holder holder : second.holders) {
      holder
          .names()
          .forEach(name -> byName.computeIfAbsent(name, n -> new ArrayList<>()).add(holder));
    }
    Set<Holder> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Holder holder : first.holders) {
      Optional<Holder> partner =
          holder.names().stream()
              .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
              .filter(other -> !taken.contains(other) && holder.isLike(other))
              .findFirst();
      partner.ifPresent(taken::add);
      partner.ifPresentOrElse(other -> pair(holder, other), () -> leave(holder, true));
    }
    second.holders.stream().filter(one -> !taken.contains(one)).forEach(one -> leave(one, false));
  }

  private void pair(Holder first, Holder second) {
    for (int at = 0; at < first.held().size(); at++) {
      held.add(Link.ofBit(first.heldName(at), first.held().get(at), second.held().get(at)));
    }
    for (int at = 0; at < first.pins().size(); at++) {
      String name = first.name() + "." + first.pinNames().get(at);
      pins.add(Link.ofBit(name, first.pins().get(at), second.pins().get(at)));
    }
    if (!first.isRegister()) {
      boxes++;
      return;
    }
    registers++;
    Bit one = first.storage().initial();
    Bit other = second.storage().initial();
    if (one.isKnown() != other.isKnown()) {
      startsHalfKnown.add(first.name());
    } else if (!one.isKnown()) {
      unstarted++;
    } else if (one != other) {
      startsApart.add(new Proof.Difference(start(first, one), start(first, other)));
    }
  }

  private void leave(Holder holder, boolean inFirst) {
    String side = inFirst ? " (first)" : " (second)";
    unpaired.add(holder.name() + side);
    for (int at = 0; at < holder.held().size(); at++) {
      Bus net = Bus.ofNets(holder.held().get(at));
      Operand bit = Operand.unsigned(holder.heldName(at) + side, 1);
      held.add(inFirst ? new Link(bit, net, Link.ABSENT) : new Link(bit, Link.ABSENT, net));
    }
  }

  private static PortValue start(Holder register, Bit value) {
    return new PortValue(
        Operand.unsigned(register.name() + ".start", 1),
        value == Bit.ONE ? BigInteger.ONE : BigInteger.ZERO);
  }
}
