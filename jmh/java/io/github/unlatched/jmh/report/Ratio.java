package io.github.unlatched.jmh.report;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One entrant's score over another's. Each fork gives one ratio; this is the mean of their
 * logarithms, and Student's 95% interval for that mean. The turns within a fork all share its JIT's
 * luck, so they cannot tell the error, and one fork gives no interval.
 */
final class Ratio {
  /** How much two JVMs can differ on the same code. */
  static final double NOISE = 1.3;

  final double value;
  final boolean hasInterval;

  /** The value itself, if there is no interval. */
  final double low;

  final double high;

  /** Takes the scores of each fork. */
  Ratio(double[] above, double[] below) {
    double[] logs = new double[Math.min(above.length, below.length)];
    Arrays.setAll(logs, fork -> Math.log(above[fork] / below[fork]));
    value = Math.exp(StatUtils.mean(logs));
    hasInterval = logs.length > 1;
    double factor = hasInterval ? Math.exp(margin(logs)) : 1;
    low = value / factor;
    high = value * factor;
  }

  /** Tells whether the forks leave open which entrant is ahead. */
  boolean isDraw() {
    return hasInterval ? low <= 1 && 1 <= high : 1 / NOISE < value && value < NOISE;
  }

  /** Tells whether all that this ratio may be is more than all that another may be. */
  boolean isClearlyAbove(Ratio other) {
    return (hasInterval ? low : value / NOISE)
        > (other.hasInterval ? other.high : other.value * NOISE);
  }

  Verdict verdict() {
    return Verdict.of(isDraw(), value > 1);
  }

  /** Returns the value and its interval, without a verdict. */
  String figures() {
    return hasInterval
        ? Text.format("%.2f (%.2f-%.2f)", value, low, high)
        : Text.format("%.2f (one fork)", value);
  }

  @Override
  public String toString() {
    return (hasInterval && isDraw() ? "draw: " : "") + figures();
  }

  private static double margin(double[] logs) {
    double t = new TDistribution(null, logs.length - 1).inverseCumulativeProbability(0.975);
    return t * Math.sqrt(StatUtils.variance(logs) / logs.length);
  }
}
