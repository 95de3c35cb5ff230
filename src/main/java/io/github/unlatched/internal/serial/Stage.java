package io.github.unlatched.internal.serial;

/**
 * The priorities of our validations. A stream runs the highest first, so an owner's callback finds
 * its collections complete. The very highest is left to a callback that finishes keys.
 */
public final class Stage {
  /** Views find their collections. Keys may need them in order to be compared. */
  public static final int VIEWS = Integer.MAX_VALUE - 1;

  /** Entries take their places. */
  public static final int ENTRIES = VIEWS - 1;

  /** Bounds are compared with each other and with the entries. */
  public static final int BOUNDS = ENTRIES - 1;

  /** Keys that still tied are merged, unless a callback has told them apart. */
  public static final int TIES = Integer.MIN_VALUE;

  private Stage() {}
}
