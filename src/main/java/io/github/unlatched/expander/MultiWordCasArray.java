package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
 * <p><b>Concurrency.</b> Every method is linearizable and lock-free: a thread that meets another's
 * operation finishes it. Reading one word never retries, but any other call can lose to its rivals
 * without bound.
 *
 * <p><b>Costs.</b> An operation takes about five compare-and-sets and a few short-lived objects for
 * each of its words, in an {@link Expander} table of at most 128 references or a hundredth of the
 * array's size.
 */
public final class MultiWordCasArray {
  private static final int WORDS_PER_BUCKET = 64;

  /** Chosen with WordsBenchmark: with fewer, threads on a small array share cache lines. */
  private static final int FEW_BUCKETS = 128;

  private static final int MAX_BUCKETS = 1 << 12;

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

  static {
    Handles.initialize(MultiWordCas.class);
  }

  final CellTable table;
  private final long[] words;

  /**
   * Makes an array of zeros.
   *
   * @param length the number of words
   * @throws NegativeArraySizeException if the length is negative
   */
  public MultiWordCasArray(int length) {
    words = new long[length];
    int buckets = Math.max(length / WORDS_PER_BUCKET, Math.min(length / 8, FEW_BUCKETS));
    table = new CellTable(Math.max(1, Math.min(buckets, MAX_BUCKETS)));
  }

  /**
   * Returns the number of words.
   *
   * @return the length
   */
  public int length() {
    return words.length;
  }

  /**
   * Reads one word.
   *
   * @param index the word
   * @return its value
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public long get(int index) {
    if (table.isUnused(Objects.checkIndex(index, words.length))) {
      return (long) WORD.getVolatile(words, index);
    }
    Location<Long, MultiWordCas> word = word(index);
    CellState<Long, MultiWordCas> seen = word.get();
    MultiWordCas owner = seen.tag();
    return owner == null ? seen.value() : owner.valueOf(word);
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
    long[] values = new long[requireNonNull(indexes, "indexes is null").length];
    do {
      Arrays.setAll(values, place -> get(indexes[place]));
    } while (!compareAndSet(indexes, values, values));
    return values;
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
    // Sorting each index together with its place keeps its values with it.
    long[] order = new long[count];
    for (int place = 0; place < count; place++) {
      order[place] = ((long) Objects.checkIndex(indexes[place], words.length) << 32) | place;
    }
    Arrays.sort(order);
    MultiWordCas.Change[] changes = new MultiWordCas.Change[count];
    for (int rank = 0; rank < count; rank++) {
      int index = (int) (order[rank] >> 32);
      int place = (int) order[rank];
      if (rank > 0 && index == order[rank - 1] >> 32) {
        throw new IllegalArgumentException("index " + index + " is repeated");
      }
      changes[rank] = new MultiWordCas.Change(word(index), expected[place], updated[place]);
    }
    return new MultiWordCas(changes).run();
  }

  private Location<Long, MultiWordCas> word(int index) {
    return new Location<>(table, words, null, index, index);
  }
}
