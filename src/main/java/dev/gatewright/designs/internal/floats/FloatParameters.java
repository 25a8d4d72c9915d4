package dev.gatewright.designs.internal.floats;

import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.number.FloatFormat;

/** The parameters that every floating-point unit takes. */
public final class FloatParameters {
  public static final Parameter FORMAT =
      Parameter.choice("format", "The floating-point format", FloatFormat.BINARY32);

  public static final Parameter SPECIALS =
      Parameter.choice(
          "specials",
          "Zeros, subnormals, infinities and NaNs: as in IEEE 754, with subnormals flushed to"
              + " zero, or not handled",
          Specials.IEEE);

  private FloatParameters() {}
}
