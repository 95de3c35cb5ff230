package io.github.unlatched.internal.hashed;

/** The checks on the arguments that size a hashed map. */
public final class Sizing {
  private Sizing() {}

  /** Refuses what the JDK's map refuses, and returns the expected size, the only one of use. */
  public static int check(int expectedSize, float loadFactor, int concurrencyLevel) {
    if (expectedSize < 0) {
      throw new IllegalArgumentException("expectedSize is negative: " + expectedSize);
    }
    if (loadFactor <= 0 || Float.isNaN(loadFactor)) {
      throw new IllegalArgumentException("loadFactor is not positive: " + loadFactor);
    }
    if (concurrencyLevel <= 0) {
      throw new IllegalArgumentException("concurrencyLevel is not positive: " + concurrencyLevel);
    }
    return expectedSize;
  }
}
