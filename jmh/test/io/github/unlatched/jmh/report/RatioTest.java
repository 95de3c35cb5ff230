package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RatioTest {
  @Test
  void intervalIsStudentsOnTheLogarithmsOfTheForks() {
    // The error is ln(1.1) / sqrt(3); with 2 degrees of freedom, t is 4.303.
    Ratio ratio = new Ratio(forks(20 / 1.1, 20, 22), forks(10, 10, 10));
    assertEquals(2 * Math.exp(4.303 * Math.log(1.1) / Math.sqrt(3)), ratio.high, 0.001);
    assertEquals("2.00 (1.58-2.53)", ratio.toString());
  }

  @Test
  void valueIsTheGeometricMeanAtTheCentreOfItsInterval() {
    Ratio ratio = new Ratio(forks(1, 1, 8), forks(1, 1, 1));
    assertEquals(2, ratio.value, 1e-9);
    assertEquals(ratio.value / ratio.low, ratio.high / ratio.value, 1e-9);
  }

  @Test
  void slowForkCancelsOut() {
    assertEquals("2.00 (2.00-2.00)", new Ratio(forks(20, 8, 22), forks(10, 4, 11)).toString());
  }

  @Test
  void oneForkSaysSoAndClaimsNoInterval() {
    assertEquals("2.00 (one fork)", new Ratio(forks(20), forks(10)).toString());
    assertEquals("1.10 (one fork)", new Ratio(forks(11), forks(10, 12)).toString());
    assertTrue(new Ratio(forks(12), forks(10)).isDraw());
    assertFalse(new Ratio(forks(7), forks(10)).isDraw());
  }

  @Test
  void differenceWithinTheNoiseIsATie() {
    Ratio ratio = new Ratio(forks(9, 11, 13), forks(10, 10, 10));
    assertTrue(ratio.toString().startsWith("draw: 1.09"), ratio.toString());
  }

  @Test
  void forksThatDisagreeAreATie() {
    assertTrue(new Ratio(forks(99, 150), forks(100, 100)).isDraw());
    assertFalse(new Ratio(forks(150, 150), forks(100, 100)).isDraw());
  }

  private static double[] forks(double... scores) {
    return scores;
  }
}
