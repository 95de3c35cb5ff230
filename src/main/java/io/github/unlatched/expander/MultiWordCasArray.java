package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.store.Handles;
import java.util.Arrays;
import java.util.Objects;

/**
 * An array of longs in which any set of words can be compared and set in one atomic step. All 64
 * bits of each word are the user's, and a word takes 8 bytes while no operation is using it.
 *
 * <pre>{@code
 * int[] accounts = {from, to};
 * long[] before;
 * do {
 *   before = balances.get(accounts);
 * } while (!balances.compareAndSet(accounts, before, new long[] {before[0] - 10, before[1] + 10}));
 * }</pre>
 *
 * <p><b>Concurrency.</b> Every method is linearizable and wait-free, for any number of threads. A
 * thread that meets another's operation finishes it, so a call can take as long as the widest one
 * that runs beside it. Reading one word never retries or helps.
 *
 * <p><b>Costs.</b> An operation takes two compare-and-sets and a short-lived object for each of its
 * words, in a side table like that of an {@link Expander}. The table is at most 256 references, or
 * a hundredth of the array's size.
 *
 * <p>{@code AtomicLongArray} changes one word at a time. A {@code long[]} under a lock changes
 * several faster than this, but a thread that stalls there holds up all the others.
 */
public final class MultiWordCasArray {
  static {
    Handles.initialize(MultiWordCas.class);
  }

  final WordTable table;
  private final Announcements announcements;
  private final int patience;

  /**
   * Makes an array of zeros.
   *
   * @param length the number of words
   * @throws NegativeArraySizeException if the length is negative
   */
  public MultiWordCasArray(int length) {
    this(length, new Announcements(), Announcements.PATIENCE);
  }

  MultiWordCasArray(int length, Announcements announcements, int patience) {
    this.table = new WordTable(length);
    this.announcements = announcements;
    this.patience = patience;
  }

  /**
   * Returns the number of words.
   *
   * @return the length
   */
  public int length() {
    return table.length();
  }

  /**
   * Reads one word.
   *
   * @param index the word
   * @return its value
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public long get(int index) {
    Object bucket = table.bucketOf(Objects.checkIndex(index, length()));
    return table.valueOf(index, WordTable.claimIn(bucket, index));
  }

  /**
   * Reads several words as they were at one instant.
   *
   * @param indexes the words, in any order
   * @return their values, in the same order
   * @throws IndexOutOfBoundsException if an index is outside the array
   * @throws IllegalArgumentException if an index is repeated
   */
  public long[] get(int[] indexes) {
    long[] found = new long[requireNonNull(indexes, "indexes is null").length];
    run(MultiWordCas.reading(table, sorted(indexes), found));
    return found.clone(); // The caller may change it, and a late helper would change it back.
  }

  /**
   * Sets one word.
   *
   * @param index the word
   * @param value its new value
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public void set(int index, long value) {
    run(MultiWordCas.writing(table, new long[] {entry(index, 0)}, null, new long[] {value}));
  }

  /**
   * Sets one word, if it has its expected value.
   *
   * @param index the word
   * @param expected the value that it must have
   * @param updated its new value
   * @return true if it was set
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public boolean compareAndSet(int index, long expected, long updated) {
    if (get(index) != expected) {
      return false;
    }
    long[] order = {entry(index, 0)};
    return run(MultiWordCas.writing(table, order, new long[] {expected}, new long[] {updated}));
  }

  /**
   * Sets several words at once, if each has its expected value. The arrays are not kept.
   *
   * @param indexes the words, in any order
   * @param expected the value that each must have
   * @param updated the new value of each
   * @return true if all were set, and false if none was
   * @throws IndexOutOfBoundsException if an index is outside the array
   * @throws IllegalArgumentException if an index is repeated, or the arrays differ in length
   */
  public boolean compareAndSet(int[] indexes, long[] expected, long[] updated) {
    int count = requireNonNull(indexes, "indexes is null").length;
    if (requireNonNull(expected, "expected is null").length != count
        || requireNonNull(updated, "updated is null").length != count) {
      throw new IllegalArgumentException("indexes, expected and updated differ in length");
    }
    return run(MultiWordCas.writing(table, sorted(indexes), expected.clone(), updated.clone()));
  }

  private boolean run(MultiWordCas operation) {
    return operation.run(announcements, patience);
  }

  private long[] sorted(int[] indexes) {
    long[] order = new long[indexes.length];
    for (int place = 0; place < order.length; place++) {
      order[place] = entry(indexes[place], place);
    }
    Arrays.sort(order);
    for (int rank = 1; rank < order.length; rank++) {
      if (order[rank] >> Integer.SIZE == order[rank - 1] >> Integer.SIZE) {
        throw new IllegalArgumentException(
            "index " + (order[rank] >> Integer.SIZE) + " is repeated");
      }
    }
    return order;
  }

  /** Sorting each index together with its place keeps its values with it. */
  private long entry(int index, int place) {
    return ((long) Objects.checkIndex(index, length()) << Integer.SIZE) | place;
  }
}
