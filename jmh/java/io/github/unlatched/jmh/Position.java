package io.github.unlatched.jmh;

import io.github.unlatched.keys.KeyEncoding;
import java.util.Comparator;

/** A user's own key, which the library cannot know. */
final class Position implements Comparable<Position> {
  private final long ledger;
  private final long entry;

  Position(long ledger, long entry) {
    this.ledger = ledger;
    this.entry = entry;
  }

  /** Returns a random entry of one of 1,024 ledgers. */
  static Position scrambled(long number) {
    long bits = Keys.scrambled(number);
    return new Position(bits >>> 54, bits);
  }

  /** Returns the natural order, put together by the JDK. */
  static Comparator<Position> comparator() {
    return Comparator.<Position>comparingLong(key -> key.ledger)
        .thenComparingLong(key -> key.entry);
  }

  /** Returns the natural order, put together by this library. */
  static Comparator<Position> encoding() {
    return KeyEncoding.<Position>comparingLong(key -> key.ledger)
        .thenComparingLong(key -> key.entry);
  }

  @Override
  public int compareTo(Position other) {
    return ledger != other.ledger
        ? Long.compare(ledger, other.ledger)
        : Long.compare(entry, other.entry);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Position && compareTo((Position) other) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(ledger) + Long.hashCode(entry);
  }
}
