package dev.gatewright.report;

/** How a command ended. */
public enum Outcome {
  DONE(0),
  CHECK_FAILED(1),
  BAD_INPUT(2),
  UNDECIDED(3);

  private final int exitStatus;

  Outcome(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  public int exitStatus() {
    return exitStatus;
  }

  /** The outcome of two checks together: a failure outweighs an open question. */
  public Outcome and(Outcome other) {
    return this == DONE || (this == UNDECIDED && other != DONE) ? other : this;
  }
}
