package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RatioTest {
  @Test
  void intervalIsWelchsOnTheLogarithm() {
    // Each relative error is 0.1 / sqrt(3); with 4 degrees of freedom, t is 2.776.
    Ratio ratio = new Ratio(List.of(new double[] {18, 20, 22}), List.of(new double[] {9, 10, 11}));
    assertEquals(2 * Math.exp(2.776 * Math.sqrt(0.02 / 3)), ratio.high, 0.001);
    assertEquals("2.00 (1.59-2.51)", ratio.toString());
  }

  @Test
  void singleShotsGiveTheMedianAndTheRangeOfTheirForks() {
    double[] base = {1};
    List<double[]> shots = List.of(new double[] {2}, new double[] {9}, new double[] {3});
    assertEquals(3, new Ratio(shots, List.of(base, base, base)).value);
    assertEquals(2, new Ratio(shots.subList(0, 2), List.of(base)).low);
  }

  @Test
  void differenceWithinTheNoiseIsATie() {
    Ratio ratio = new Ratio(List.of(new double[] {9, 11, 13}), List.of(new double[] {8, 10, 12}));
    assertTrue(ratio.toString().startsWith("tie: 1.10"), ratio.toString());
  }

  @Test
  void forksThatDisagreeAreATieHoweverSteadyEachIs() {
    double[] base = DoubleStream.generate(() -> 100).limit(20).toArray();
    double[] slow = DoubleStream.generate(() -> 99).limit(20).toArray();
    double[] fast = DoubleStream.generate(() -> 150).limit(20).toArray();
    assertTrue(new Ratio(List.of(slow, fast), List.of(base, base)).isTie());
    assertFalse(new Ratio(List.of(fast, fast), List.of(base, base)).isTie());
  }
}
