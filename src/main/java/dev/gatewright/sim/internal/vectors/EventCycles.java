package dev.gatewright.sim.internal.vectors;

import dev.gatewright.sim.internal.CycleEngine;
import java.util.List;
import java.util.function.Supplier;

/** The event engine behind a random run. An output bit that is x or z counts as 0. */
public final class EventCycles implements CycleEngine {
  private final Supplier<EventRows> engines;
  private final Row row;
  private EventRows engine;
  private boolean used;
  private long events;
  private long unknownVectors;

  /** Each engine that the supplier makes stands at power-up. */
  public EventCycles(RowShape shape, Supplier<EventRows> engines) {
    this.engines = engines;
    row = new Row(shape);
    engine = engines.get();
  }

  @Override
  public void reset() {
    engine = used ? engines.get() : engine;
    used = false;
  }

  @Override
  public void cycle(boolean[] inputs, boolean[] outputs) {
    for (int bit = 0; bit < inputs.length; bit++) {
      row.inputs[bit] = (byte) (inputs[bit] ? 1 : 0);
    }
    engine.run(List.of(row));
    for (int bit = 0; bit < outputs.length; bit++) {
      outputs[bit] = row.outputs[bit] == 1;
    }
    used = true;
    events += row.events;
    unknownVectors += Row.isKnown(row.outputs) ? 0 : 1;
  }

  public long events() {
    return events;
  }

  /** The vectors for which an output was x or z. */
  public long unknownVectors() {
    return unknownVectors;
  }
}
