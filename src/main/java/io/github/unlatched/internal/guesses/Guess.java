package io.github.unlatched.internal.guesses;

import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Some columns, each rising or falling, by which keys seem to be ordered. It holds no key. */
public final class Guess extends Encoder {
  private final Column[] columns;

  /** A bit for each column. */
  private final int falling;

  Guess() {
    this(new Column[0], 0);
  }

  private Guess(Column[] columns, int falling) {
    super(true);
    this.columns = columns;
    this.falling = falling;
  }

  int size() {
    return columns.length;
  }

  Guess then(Column column, boolean falls) {
    Column[] more = Arrays.copyOf(columns, size() + 1);
    more[size()] = column;
    return new Guess(more, falls ? falling | (1 << size()) : falling);
  }

  Guess withoutLast() {
    return new Guess(Arrays.copyOf(columns, size() - 1), falling & ~(1 << (size() - 1)));
  }

  /**
   * Tells whether one of its first few columns is of the same value as another, in whatever way.
   */
  boolean reads(Column column, int few) {
    for (int index = 0; index < few; index++) {
      if (columns[index].route.toString().equals(column.route.toString())) {
        return true;
      }
    }
    return false;
  }

  /** Counts the sorted keys that it puts above the one before, or returns -1 if any is below. */
  int stepsIn(List<Object> sorted) {
    int steps = 0;
    KeyBytes before = encode(sorted.get(0), 0, JdkValues.MOST_BYTES);
    for (Object key : sorted.subList(1, sorted.size())) {
      KeyBytes bytes = encode(key, 0, JdkValues.MOST_BYTES);
      int fork = bytes.sharedWith(before, JdkValues.MOST_BYTES - 1).length;
      if (bytes.byteAt(fork) < before.byteAt(fork)) {
        return -1;
      }
      steps += bytes.byteAt(fork) > before.byteAt(fork) ? 1 : 0;
      before = bytes;
    }
    return steps;
  }

  /** A key that lacks a column ends there, and so comes before those that have it. */
  @Override
  protected void write(Object key, KeyBytes out) {
    for (int index = 0; index < columns.length && !out.isFull(); index++) {
      out.beginField(falls(index), index == columns.length - 1);
      if (!columns[index].write(key, out)) {
        return;
      }
    }
  }

  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(", then ");
    for (int index = 0; index < columns.length; index++) {
      words.add(columns[index] + (falls(index) ? " falling" : " rising"));
    }
    return words.toString();
  }

  private boolean falls(int index) {
    return ((falling >> index) & 1) != 0;
  }
}
