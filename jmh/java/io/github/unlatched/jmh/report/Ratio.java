package io.github.unlatched.jmh.report;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One entrant's score over another's: the median of the rounds in which they took turns, so that a
 * slow spell of the machine cancels out. Iterations of one JVM resemble each other too much to tell
 * the error, so that is Student's 95% interval over the logarithms of the rounds. One gives none.
 */
final class Ratio {
  /** How much two JVMs can differ on the same code. */
  static final double NOISE = 1.3;

  final double value;
  final boolean hasInterval;

  /** The value itself, if there is no interval. */
  final double low;

  final double high;

  /** Takes the score of each round's fork. */
  Ratio(double[] above, double[] below) {
    double[] rounds = new double[Math.min(above.length, below.length)];
    Arrays.setAll(rounds, round -> above[round] / below[round]);
    value = median(rounds);
    hasInterval = rounds.length > 1;
    double centre = StatUtils.geometricMean(rounds);
    double factor = hasInterval ? Math.exp(margin(rounds)) : 1;
    low = Math.min(value, centre / factor);
    high = Math.max(value, centre * factor);
  }

  static double median(double[] forks) {
    return StatUtils.percentile(forks, 50);
  }

  /** Tells whether the forks leave open which entrant is ahead. */
  boolean isDraw() {
    return hasInterval ? low <= 1 && 1 <= high : 1 / NOISE < value && value < NOISE;
  }

  Verdict verdict() {
    return Verdict.of(isDraw(), value > 1);
  }

  @Override
  public String toString() {
    return hasInterval
        ? Text.format("%s%.2f (%.2f-%.2f)", isDraw() ? "draw: " : "", value, low, high)
        : Text.format("%.2f (one fork)", value);
  }

  private static double margin(double[] rounds) {
    double variance = StatUtils.variance(Arrays.stream(rounds).map(Math::log).toArray());
    double t = new TDistribution(null, rounds.length - 1).inverseCumulativeProbability(0.975);
    return t * Math.sqrt(variance / rounds.length);
  }
}
