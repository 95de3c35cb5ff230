package io.github.unlatched.testing;

/** A store survives a failure in tidying, so a bug there would go unseen without this. */
public final class Faults {
  private static volatile Throwable fault;

  private Faults() {}

  public static void note(Throwable cause) {
    if (!(cause instanceof PlantedFailure || isForWantOfMemory(cause))) {
      fault = cause;
    }
  }

  /** Where the JDK runs out of memory in linking a call, it wraps the error. */
  public static boolean isForWantOfMemory(Throwable failure) {
    return failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError;
  }

  /** Excuses what has been noted, for a test whose keys or order give tidying cause to fail. */
  public static void forget() {
    fault = null;
  }

  /** Fails if anything has been noted since the last check. */
  public static void assertNone() {
    Throwable noted = fault;
    if (noted != null) {
      fault = null;
      throw new AssertionError("tidying failed", noted);
    }
  }
}
