package io.github.unlatched.testing;

/** Strikes with real operations of its own between the steps of one victim's call. */
public final class Adversary implements Steps.Listener {
  /** Far beyond any bound. The adversary then rests, so that a starved call can end. */
  public static final int STARVED = 3_000;

  private final boolean atEveryStep;
  private final Runnable strike;
  private int steps;

  private Adversary(boolean atEveryStep, Runnable strike) {
    this.atEveryStep = atEveryStep;
    this.strike = strike;
  }

  /** Strikes just before each CAS of a call, and returns the steps that the call took. */
  public static int beforeEachCas(Runnable strike, Runnable call) {
    return new Adversary(false, strike).watch(call);
  }

  /** The same, before every step. */
  public static int beforeEachStep(Runnable strike, Runnable call) {
    return new Adversary(true, strike).watch(call);
  }

  @Override
  public void beforeStep(boolean isCas) {
    if (++steps < STARVED && (isCas || atEveryStep)) {
      strike.run();
    }
  }

  private int watch(Runnable call) {
    Steps.watch(this, call);
    return steps;
  }
}
