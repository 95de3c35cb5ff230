package io.github.unlatched.jmh;

import java.util.Arrays;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/** One table of a report. Its first entrant is the baseline of every ratio. */
interface Section {
  /** Measures the rows, showing progress, and returns the table under a caption. */
  String measure() throws RunnerException;

  static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  static double median(double[] samples) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
