package io.github.unlatched.jmh.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RatioTest {
  @Test
  void intervalIsWelchsOnTheLogarithmsOfTheForks() {
    // Each side's error is ln(1.1) / sqrt(3); with 4 degrees of freedom, t is 2.776.
    Ratio ratio = new Ratio(forks(20 / 1.1, 20, 22), forks(10 / 1.1, 10, 11));
    assertEquals(2 * Math.exp(2.776 * Math.log(1.1) * Math.sqrt(2.0 / 3)), ratio.high, 0.001);
    assertEquals("2.00 (1.61-2.48)", ratio.toString());
  }

  @Test
  void valueIsOfTheMedianForks() {
    assertEquals(3, new Ratio(forks(2, 9, 3), forks(1, 1, 1)).value);
  }

  @Test
  void oneForkSaysSoAndClaimsNoInterval() {
    assertEquals("2.00 (one fork)", new Ratio(forks(20), forks(10)).toString());
    assertEquals("1.10 (one fork)", new Ratio(forks(11), forks(9, 11)).toString());
    assertTrue(new Ratio(forks(12), forks(10)).isTie());
    assertFalse(new Ratio(forks(7), forks(10)).isTie());
  }

  @Test
  void differenceWithinTheNoiseIsATie() {
    Ratio ratio = new Ratio(forks(9, 11, 13), forks(8, 10, 12));
    assertTrue(ratio.toString().startsWith("tie: 1.10"), ratio.toString());
  }

  @Test
  void forksThatDisagreeAreATie() {
    assertTrue(new Ratio(forks(99, 150), forks(100, 100)).isTie());
    assertFalse(new Ratio(forks(150, 150), forks(100, 100)).isTie());
  }

  private static double[] forks(double... scores) {
    return scores;
  }
}
