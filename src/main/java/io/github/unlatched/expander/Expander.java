package io.github.unlatched.expander;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free side table that lets a plain word carry a <em>tag</em>, such as a mark, an owner or a
 * descriptor, for as long as an operation needs one. Value and tag are read and set together,
 * atomically. The word itself stays a plain array element or field, with all of its bits.
 *
 * <pre>{@code
 * Expander.Word<Long, Transfer> balance = transfers.word(plain, 7);
 * if (balance.compareAndSet(100L, null, 100L, transfer)) { // Claim the word.
 *   // Whoever meets the tag can now finish the transfer.
 *   balance.compareAndSet(100L, transfer, 60L, null); // Update it, and drop the claim.
 *   balance.free(); // Now plain[7] is 60, and the table is empty again.
 * }
 * }</pre>
 *
 * <p>While any thread may be using a word, every access to it must go through the same expander.
 * Whoever leaves a word with no tag should then {@link Word#free} it.
 *
 * <p><b>Concurrency.</b> Reads and writes are linearizable and lock-free, and reads never retry.
 * Only the thread that began to free a word can write it back. If that thread stalls, the word
 * stays in the table, where the others go on using it.
 *
 * <p><b>Wait-free algorithms.</b> {@link Word#get}, {@link Word#trySet}, {@link
 * Word#tryCompareAndSet} and {@link Word#tryFree} each take a bounded number of steps, and a try
 * loses only to another thread's step. So if your threads finish each other's announced operations,
 * repeat a try until your operation is done, by whichever thread.
 *
 * <p><b>Costs.</b> A word takes no extra memory at rest. From its first write until it is freed it
 * has a cell, which costs a few small objects and about six compare-and-sets in all. The table has
 * 256 buckets, so each access slows once thousands of words are in it at once.
 *
 * <p>The algorithm follows <cite>Expander: Lock-free Cache for a Concurrent Data Structure</cite>,
 * by Pooja Aggarwal and Smruti Sarangi.
 *
 * @param <T> the type of tags
 */
public final class Expander<T> {
  private final CellTable table;

  /** Makes an expander with an empty table. */
  public Expander() {
    this(256);
  }

  Expander(int buckets) {
    table = new CellTable(buckets);
  }

  /**
   * Names an element of an array of longs. Its values compare as numbers, and must not be null.
   *
   * @param array the array
   * @param index the element
   * @return the word, which is the same word however often it is named
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public Word<Long, T> word(long[] array, int index) {
    Objects.checkIndex(index, requireNonNull(array, "array is null").length);
    return new Location<>(table, array, null, index, System.identityHashCode(array) + index);
  }

  /**
   * Names an element of an array of references. Its values compare by identity.
   *
   * @param <V> the type of the element
   * @param array the array
   * @param index the element
   * @return the word, which is the same word however often it is named
   * @throws IndexOutOfBoundsException if the index is outside the array
   */
  public <V extends @Nullable Object> Word<V, T> word(V[] array, int index) {
    Objects.checkIndex(index, requireNonNull(array, "array is null").length);
    return new Location<>(table, array, null, index, System.identityHashCode(array) + index);
  }

  /**
   * Names a reference field of an object. Its values compare by identity.
   *
   * @param <H> the type of the object
   * @param <V> the type of the field
   * @param holder the object
   * @param field the one instance that stands for this field wherever it is named
   * @return the word
   */
  public <H, V extends @Nullable Object> Word<V, T> word(H holder, Field<H, V> field) {
    requireNonNull(holder, "holder is null");
    requireNonNull(field, "field is null");
    return new Location<>(table, holder, field, 0, System.identityHashCode(holder));
  }

  /**
   * Tells whether every word has been freed, so that the plain words are up to date.
   *
   * @return true if the table holds nothing, which is exact when no operation is running
   */
  public boolean isEmpty() {
    return table.isEmpty();
  }

  /**
   * A word together with its tag, which is null unless one has been set. Tags compare by identity.
   *
   * @param <V> the type of the value
   * @param <T> the type of the tag
   */
  public interface Word<V extends @Nullable Object, T> {
    /**
     * Reads the word: the paper's {@code kGet}. It adds nothing to the table.
     *
     * @return the value and tag as they were at one instant
     */
    Snapshot<V, T> get();

    /**
     * Writes the word: the paper's {@code kSet}.
     *
     * @param value the new value
     * @param tag the new tag, or null for none
     */
    void set(V value, @Nullable T tag);

    /**
     * Writes the word if both of its parts are as expected: the paper's {@code kCAS}.
     *
     * @param expectedValue the value that it must have
     * @param expectedTag the tag that it must have, or null for none
     * @param value the new value
     * @param tag the new tag, or null for none
     * @return true if the word was written
     */
    boolean compareAndSet(V expectedValue, @Nullable T expectedTag, V value, @Nullable T tag);

    /**
     * Writes the value back to the plain word and drops it from the table, or leaves that to a
     * thread that is already doing so. It does nothing while the word has a tag, so a late call
     * cannot lose another operation's.
     */
    void free();

    /**
     * Tries once to do as {@link #set}, in a bounded number of steps. The default just calls that.
     *
     * @param value the new value
     * @param tag the new tag, or null for none
     * @return true if the word was written; false if another thread changed it or its bucket
     */
    default boolean trySet(V value, @Nullable T tag) {
      set(value, tag);
      return true;
    }

    /**
     * Tries once to do as {@link #compareAndSet}, in a bounded number of steps. The default just
     * calls that.
     *
     * @param expectedValue the value that it must have
     * @param expectedTag the tag that it must have, or null for none
     * @param value the new value
     * @param tag the new tag, or null for none
     * @return true if the word was written; false if it was not as expected, or another thread
     *     changed it or its bucket
     */
    default boolean tryCompareAndSet(
        V expectedValue, @Nullable T expectedTag, V value, @Nullable T tag) {
      return compareAndSet(expectedValue, expectedTag, value, tag);
    }

    /**
     * Tries once to do as {@link #free}, in a bounded number of steps. The default just calls that.
     *
     * @return true if nothing is left to do; false if another thread wrote the word meanwhile. It
     *     then stays in the table, as usable as before, until it is next freed.
     */
    default boolean tryFree() {
      free();
      return true;
    }
  }

  /**
   * What a word held at one instant.
   *
   * @param <V> the type of the value
   * @param <T> the type of the tag
   */
  public interface Snapshot<V extends @Nullable Object, T> {
    /**
     * Returns the value.
     *
     * @return the value
     */
    V value();

    /**
     * Returns the tag.
     *
     * @return the tag, or null if there was none
     */
    @Nullable T tag();
  }

  /**
   * Access to a {@code volatile} field. Neither method may throw.
   *
   * @param <H> the type that declares the field
   * @param <V> the type of the field
   */
  public interface Field<H, V extends @Nullable Object> {
    /**
     * Reads the field.
     *
     * @param holder the object
     * @return the field's value
     */
    V read(H holder);

    /**
     * Writes the field.
     *
     * @param holder the object
     * @param value the field's new value
     */
    void write(H holder, V value);
  }
}
