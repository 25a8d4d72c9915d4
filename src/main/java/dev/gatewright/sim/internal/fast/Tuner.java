package dev.gatewright.sim.internal.fast;

import dev.gatewright.sim.BitPlanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses the kernels of a program while it runs. It starts with one call a step, which needs few
 * kernels and suits a short run. A long run gets fused kernels, each only once it has beaten its
 * single steps in a race: that waits out the JIT compiler, and passes over the shapes that HotSpot
 * fails to vectorize, which cannot be foreseen. Results never depend on the choice.
 */
final class Tuner {
  private static final long FIRST_REVIEW_NANOS = 400_000_000;
  private static final long LEAST_PAUSE_NANOS = 40_000_000;

  /**
   * HotSpot compiles a method after some hundred calls. Empty ones get there at no cost, where real
   * ones would crawl through the interpreter and have the loop compiled twice.
   */
  private static final int EMPTY_CALLS = 700;

  private static final int LAP = 10;

  /** A race flatters single steps: their calls are all predicted and their planes all cached. */
  private static final double HANDICAP = 1.3;

  /** A shape that has lost this often is tried in its two spellings by turns. */
  private static final int PATIENT_REVIEWS = 10;

  private static final int LAPS = 4;
  private static final int TRIAL_PLANES = 16;

  private final Steps steps;
  private final int[] code;
  private final int planeCount;
  private final Kernel[] singles;
  private final List<Candidate> groups = new ArrayList<>();
  private final Set<Candidate> waiting = new LinkedHashSet<>();
  private final AtomicLong runNanos = new AtomicLong();
  private final AtomicBoolean reviewing = new AtomicBoolean();
  private volatile long nextReview = FIRST_REVIEW_NANOS;
  private volatile Kernel[] calls;
  private int reviews;

  /** All the groups of one shape. */
  private static final class Candidate {
    final Shape shape;
    final int firstStep;
    final Set<Kernel> tried = new HashSet<>();
    int invertible;
    boolean padded = true;

    Candidate(Shape shape, int firstStep) {
      this.shape = shape;
      this.firstStep = firstStep;
    }

    int length() {
      return shape.operations().size();
    }

    Kernel kernel() {
      return KernelCompiler.kernel(shape, invertible, padded);
    }
  }

  Tuner(Steps steps, int[] code, int planeCount) {
    this.steps = steps;
    this.code = code;
    this.planeCount = planeCount;
    singles = singleKernels(steps);
    calls = singles;
  }

  Kernel[] calls() {
    return calls;
  }

  void ranFor(long nanos) {
    long total = runNanos.addAndGet(nanos);
    if (total >= nextReview && reviewing.compareAndSet(false, true)) {
      if (groups.isEmpty()) {
        plan();
      }
      long[][] trialPlanes = trialPlanes();
      if (waiting.removeIf(candidate -> wins(candidate, trialPlanes))) {
        rebuildCalls();
      }
      if (++reviews >= PATIENT_REVIEWS) {
        waiting.forEach(candidate -> candidate.padded = !candidate.padded);
      }
      nextReview = waiting.isEmpty() ? Long.MAX_VALUE : total + LEAST_PAUSE_NANOS + total / 8;
      reviewing.set(false);
    }
  }

  /** Takes every fused kernel without a race, so that tests can check them all. */
  void fuseAll() {
    plan();
    waiting.clear();
    rebuildCalls();
    nextReview = Long.MAX_VALUE;
  }

  private static Kernel[] singleKernels(Steps steps) {
    int[] invertible = new int[Primitive.values().length];
    for (int index = 0; index < steps.size(); index++) {
      invertible[steps.get(index).primitive().ordinal()] |= steps.get(index).inversions();
    }
    Kernel[] ofPrimitive = new Kernel[invertible.length];
    Kernel[] kernels = new Kernel[steps.size()];
    for (int index = 0; index < kernels.length; index++) {
      Primitive primitive = steps.get(index).primitive();
      int kind = primitive.ordinal();
      if (ofPrimitive[kind] == null) {
        ofPrimitive[kind] = KernelCompiler.kernel(Shape.of(primitive), invertible[kind], false);
      }
      kernels[index] = ofPrimitive[kind];
    }
    return kernels;
  }

  private void plan() {
    groups.addAll(candidatesOf(Fusion.groupLengths(steps)));
    groups.stream().filter(group -> group.length() > 1).forEach(waiting::add);
  }

  private List<Candidate> candidatesOf(int[] lengths) {
    Map<Shape, Candidate> byShape = new HashMap<>();
    List<Candidate> candidates = new ArrayList<>();
    Group group = new Group(steps);
    int start = 0;
    for (int length : lengths) {
      int first = start;
      group.moveTo(first, length);
      Candidate candidate = byShape.computeIfAbsent(group.shape(), s -> new Candidate(s, first));
      candidate.invertible |= group.inversions();
      candidates.add(candidate);
      start += length;
    }
    return candidates;
  }

  private void rebuildCalls() {
    Map<Candidate, Kernel> kernels = new HashMap<>();
    List<Kernel> chosen = new ArrayList<>();
    int start = 0;
    for (Candidate group : groups) {
      if (group.length() == 1 || waiting.contains(group)) {
        chosen.addAll(Arrays.asList(singles).subList(start, start + group.length()));
      } else {
        chosen.add(kernels.computeIfAbsent(group, Candidate::kernel));
      }
      start += group.length();
    }
    calls = chosen.toArray(Kernel[]::new);
  }

  private long[][] trialPlanes() {
    long[][] few = new long[TRIAL_PLANES][BitPlanes.WORDS];
    long[][] planes = new long[planeCount][];
    Arrays.setAll(planes, plane -> few[plane % TRIAL_PLANES]);
    return planes;
  }

  private boolean wins(Candidate candidate, long[][] planes) {
    Kernel fused = candidate.kernel();
    for (int call = 0; call < EMPTY_CALLS; call++) {
      fused.run(planes, code, Kernel.NOWHERE);
    }
    boolean isNew = candidate.tried.add(fused);
    return !isNew && beatsItsSteps(candidate, planes);
  }

  private boolean beatsItsSteps(Candidate candidate, long[][] planes) {
    int first = candidate.firstStep;
    Kernel[] apart = Arrays.copyOfRange(singles, first, first + candidate.length());
    return bestLap(new Kernel[] {candidate.kernel()}, planes, first)
        < HANDICAP * bestLap(apart, planes, first);
  }

  private long bestLap(Kernel[] kernels, long[][] planes, int firstStep) {
    long best = Long.MAX_VALUE;
    for (int lap = 0; lap < LAPS; lap++) {
      long start = System.nanoTime();
      for (int call = 0; call < LAP; call++) {
        Kernel.runAll(kernels, planes, code, firstStep * Kernel.FIELDS);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }
}
