package io.github.unlatched.jmh.report;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The median fork of one entrant over that of another. Iterations of one JVM resemble each other
 * too much to tell the error, so that is Welch's 95% interval over the logarithms of the forks. One
 * fork gives none.
 */
final class Ratio {
  /** How much two JVMs can differ on the same code. */
  static final double NOISE = 1.3;

  final double value;
  final boolean hasInterval;

  /** The value itself, if there is no interval. */
  final double low;

  final double high;

  /** Takes the score of each fork. */
  Ratio(double[] above, double[] below) {
    value = median(above) / median(below);
    hasInterval = above.length > 1 && below.length > 1;
    double centre = StatUtils.geometricMean(above) / StatUtils.geometricMean(below);
    double factor = hasInterval ? Math.exp(margin(above, below)) : 1;
    low = hasInterval ? Math.min(value, centre / factor) : value;
    high = hasInterval ? Math.max(value, centre * factor) : value;
  }

  static double median(double[] forks) {
    return StatUtils.percentile(forks, 50);
  }

  /** Tells whether the forks leave open which entrant is ahead. */
  boolean isTie() {
    return hasInterval ? low <= 1 && 1 <= high : 1 / NOISE < value && value < NOISE;
  }

  @Override
  public String toString() {
    return hasInterval
        ? Text.format("%s%.2f (%.2f-%.2f)", isTie() ? "tie: " : "", value, low, high)
        : Text.format("%.2f (one fork)", value);
  }

  private static double margin(double[] first, double[] second) {
    double a = squaredError(first);
    double b = squaredError(second);
    if (a + b == 0) {
      return 0;
    }
    double freedom = (a + b) * (a + b) / (a * a / (first.length - 1) + b * b / (second.length - 1));
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975) * Math.sqrt(a + b);
  }

  private static double squaredError(double[] forks) {
    return StatUtils.variance(Arrays.stream(forks).map(Math::log).toArray()) / forks.length;
  }
}
