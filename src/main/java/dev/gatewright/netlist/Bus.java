package dev.gatewright.netlist;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** An immutable row of wires, least significant first. Rearranging a bus costs no gates. */
public final class Bus {
  private final int[] nets;

  private Bus(int[] nets) {
    this.nets = nets;
  }

  /** These wires, least significant first. */
  public static Bus of(Wire... wires) {
    return of(Arrays.asList(wires));
  }

  /** These wires, least significant first. */
  public static Bus of(List<Wire> wires) {
    int[] nets = new int[wires.size()];
    for (int bit = 0; bit < nets.length; bit++) {
      nets[bit] = wires.get(bit).net();
    }
    return new Bus(nets);
  }

  /** These nets, least significant first. */
  public static Bus ofNets(int... nets) {
    return new Bus(nets.clone());
  }

  /** A bus whose wires come from a function of their position, called in rising order. */
  public static Bus generate(int width, IntFunction<Wire> wireAt) {
    int[] nets = new int[width];
    for (int bit = 0; bit < width; bit++) {
      nets[bit] = wireAt.apply(bit).net();
    }
    return new Bus(nets);
  }

  /** The low bits of a value, in two's complement if it is negative. */
  public static Bus constant(long value, int width) {
    return constant(BigInteger.valueOf(value), width);
  }

  /** The low bits of a value, in two's complement if it is negative. */
  public static Bus constant(BigInteger value, int width) {
    return generate(width, bit -> Wire.of(value.testBit(bit)));
  }

  /** The number of wires. */
  public int width() {
    return nets.length;
  }

  /** The wire at a position. */
  public Wire get(int bit) {
    return new Wire(nets[bit]);
  }

  /** The number of the net at a position. */
  public int net(int bit) {
    return nets[bit];
  }

  /** The most significant wire. */
  public Wire top() {
    return get(nets.length - 1);
  }

  /** The wires, in a list that the caller owns. */
  public List<Wire> wires() {
    List<Wire> wires = new ArrayList<>();
    for (int net : nets) {
      wires.add(new Wire(net));
    }
    return wires;
  }

  /** Positions {@code from} up to, but not including, {@code to}. */
  public Bus slice(int from, int to) {
    Objects.checkFromToIndex(from, to, nets.length);
    return new Bus(Arrays.copyOfRange(nets, from, to));
  }

  /** This bus with more significant wires added above it. */
  public Bus append(Bus above) {
    int[] joined = Arrays.copyOf(nets, nets.length + above.nets.length);
    System.arraycopy(above.nets, 0, joined, nets.length, above.nets.length);
    return new Bus(joined);
  }

  /** This bus with more significant wires added above it. */
  public Bus append(Wire... above) {
    return append(of(above));
  }

  /** This bus cut to a width, or extended to it with zeros. */
  public Bus resize(int width) {
    return generate(width, bit -> bit < nets.length ? get(bit) : Wire.ZERO);
  }

  /** This bus cut to a width, or extended to it with copies of its top wire. */
  public Bus signExtend(int width) {
    return generate(width, bit -> get(Math.min(bit, nets.length - 1)));
  }

  /** This bus with zeros put below it, which makes it wider. */
  public Bus shiftLeft(int places) {
    return constant(0, places).append(this);
  }

  /** This bus without its lowest wires, which makes it narrower. */
  public Bus shiftRight(int places) {
    return slice(Math.min(places, nets.length), nets.length);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bus bus && Arrays.equals(nets, bus.nets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(nets);
  }

  @Override
  public String toString() {
    return Arrays.toString(nets);
  }
}
