package dev.gatewright.designs.internal;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.MultiplierArchitecture;

/** The two parameters with which every unit chooses its arithmetic. */
public final class Architectures {
  public static final Parameter MUL =
      Parameter.choice("mul", "Architecture of the multipliers", MultiplierArchitecture.ARRAY);

  public static final Parameter ADDER =
      Parameter.choice("adder", "Architecture of the adders", AdderArchitecture.RIPPLE);

  private Architectures() {}

  public static MultiplierArchitecture mul(Arguments arguments) {
    return arguments.choice(MUL.name(), MultiplierArchitecture.class);
  }

  public static AdderArchitecture adder(Arguments arguments) {
    return arguments.choice(ADDER.name(), AdderArchitecture.class);
  }
}
