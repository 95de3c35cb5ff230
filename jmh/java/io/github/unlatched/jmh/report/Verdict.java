package io.github.unlatched.jmh.report;

/** How a figure compares with the baseline's. */
enum Verdict {
  PLAIN,
  WIN,
  TIE,
  LOSS;

  static Verdict of(boolean isTie, boolean isBetter) {
    return isTie ? TIE : isBetter ? WIN : LOSS;
  }
}
