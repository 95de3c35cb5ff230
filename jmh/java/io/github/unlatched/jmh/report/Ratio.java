package io.github.unlatched.jmh.report;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The median fork of one entrant over that of another, with its error: Welch's 95% interval over
 * all iterations, on the logarithm of the ratio. Iterations of one JVM resemble each other, so the
 * interval is widened until it also covers the ratio that each round of forks gave on its own.
 */
final class Ratio {
  final double value;
  final double low;
  final double high;

  /** Takes the iterations of each fork. */
  Ratio(List<double[]> above, List<double[]> below) {
    double[] first = pooled(above);
    double[] second = pooled(below);
    value = median(above) / median(below);
    double factor = Math.exp(margin(first, second));
    double least = value / factor;
    double greatest = value * factor;
    for (int fork = 0; fork < Math.min(above.size(), below.size()); fork++) {
      double own = StatUtils.mean(above.get(fork)) / StatUtils.mean(below.get(fork));
      least = Math.min(least, own);
      greatest = Math.max(greatest, own);
    }
    low = least;
    high = greatest;
  }

  static double[] pooled(List<double[]> forks) {
    return forks.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  boolean isTie() {
    return low <= 1 && 1 <= high;
  }

  @Override
  public String toString() {
    return Text.format("%s%.2f (%.2f-%.2f)", isTie() ? "tie: " : "", value, low, high);
  }

  private static double median(List<double[]> forks) {
    return StatUtils.percentile(forks.stream().mapToDouble(StatUtils::mean).toArray(), 50);
  }

  private static double margin(double[] first, double[] second) {
    double a = squaredRelativeError(first);
    double b = squaredRelativeError(second);
    if (a + b == 0 || first.length < 2 || second.length < 2) {
      return 0;
    }
    double freedom = (a + b) * (a + b) / (a * a / (first.length - 1) + b * b / (second.length - 1));
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975) * Math.sqrt(a + b);
  }

  private static double squaredRelativeError(double[] scores) {
    double mean = StatUtils.mean(scores);
    return StatUtils.variance(scores) / (scores.length * mean * mean);
  }
}
