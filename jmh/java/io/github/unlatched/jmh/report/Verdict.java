package io.github.unlatched.jmh.report;

/** How a figure compares with the baseline's. */
enum Verdict {
  PLAIN,
  WIN,
  DRAW,
  LOSS;

  static Verdict of(boolean isDraw, boolean isBetter) {
    return isDraw ? DRAW : isBetter ? WIN : LOSS;
  }
}
