package dev.gatewright.model.internal.floats;

/** What a floating-point unit does with zeros, subnormals, infinities and NaNs. */
public enum Specials {
  /** As IEEE 754 says, with subnormals as exact values. */
  IEEE,
  /** As IEEE 754 says, except that a subnormal is flushed to the zero of its sign. */
  FTZ,
  /** Nothing: the unit is defined on normal numbers only. */
  NONE
}
