package io.github.unlatched.keys;

import io.github.unlatched.keys.built.Field;
import io.github.unlatched.keys.built.Fields;
import io.github.unlatched.keys.built.TieBreaker;
import java.util.Comparator;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/**
 * An order on keys that also shows each key as a string of unsigned bytes that sorts the same way.
 * A collection that is given one as its comparator keeps a few of those bytes beside each key, and
 * does most of a search without touching the key objects.
 *
 * <p>Most keys need only {@link #comparingLong} and its kin in place of those of {@link
 * Comparator}. Any other can have an encoding of its own:
 *
 * <pre>{@code
 * enum ByDayThenSeat implements KeyEncoding<Ticket> {
 *   INSTANCE;
 *
 *   public int length(Ticket key) {
 *     return 4;
 *   }
 *
 *   public int byteAt(Ticket key, int index) { // Both fields lie in 0..65535.
 *     int field = index < 2 ? key.day : key.seat;
 *     return (index % 2 == 0 ? field >>> 8 : field) & 0xFF;
 *   }
 * }
 * }</pre>
 *
 * <p>Byte strings sort as in a dictionary: by the first byte that differs, and a prefix before what
 * extends it. Write numbers most significant byte first, and flip the sign bit of signed ones.
 *
 * <p>An encoding is called from many threads at once, must give the same bytes for a key for as
 * long as that key is in a collection, and should not allocate. It must be {@link
 * java.io.Serializable} for its collection to be, as the built-in ones are.
 *
 * @param <K> the type of keys
 */
public interface KeyEncoding<K> extends Comparator<K> {
  /**
   * Returns the number of bytes in a key's encoding.
   *
   * @param key the key
   * @return zero or more
   */
  int length(K key);

  /**
   * Returns one byte of a key's encoding.
   *
   * @param key the key
   * @param index from 0 to {@code length(key) - 1}
   * @return the byte, from 0 to 255
   */
  int byteAt(K key, int index);

  /**
   * Compares two keys by their bytes. Override this if the key type can give the same answer
   * faster.
   */
  @Override
  default int compare(K left, K right) {
    int leftLength = length(left);
    int rightLength = length(right);
    int shared = Math.min(leftLength, rightLength);
    for (int index = 0; index < shared; index++) {
      int difference = byteAt(left, index) - byteAt(right, index);
      if (difference != 0) {
        return difference;
      }
    }
    return leftLength - rightLength;
  }

  /**
   * Checks this encoding against sample keys, for use in a test. Include the extremes of each
   * field, negative numbers, and keys that are prefixes of others.
   *
   * <pre>{@code
   * Comparator<Ticket> byDay = Comparator.comparingInt(ticket -> ticket.day);
   * encoding.checkOrder(tickets, byDay.thenComparingInt(ticket -> ticket.seat));
   * }</pre>
   *
   * @param samples keys in any order
   * @param intended the order that both the bytes and {@link #compare} should give
   * @throws IllegalArgumentException naming a pair of keys that is ordered wrongly, or a key with a
   *     length or byte out of range
   */
  default void checkOrder(Iterable<? extends K> samples, Comparator<? super K> intended) {
    EncodingCheck.run(this, samples, intended);
  }

  /**
   * Leaves the ties of this encoding to any other order. A skip tree still searches by this
   * encoding's bytes, and asks the other only where those are equal.
   *
   * @param other the order of keys that this encoding finds equal
   * @return a comparator, which is serializable if both are
   */
  @Override
  default Comparator<K> thenComparing(Comparator<? super K> other) {
    return new TieBreaker<>(this, other);
  }

  /**
   * Orders keys by an {@code int}.
   *
   * @param <K> the type of keys
   * @param field what reads it from a key
   * @return an encoding to which more fields can be added
   */
  static <K> FieldEncoding<K> comparingInt(ToIntFunction<? super K> field) {
    return Fields.of(Field.ofInt(field));
  }

  /**
   * Orders keys by a {@code long}.
   *
   * @param <K> the type of keys
   * @param field what reads it from a key
   * @return an encoding to which more fields can be added
   */
  static <K> FieldEncoding<K> comparingLong(ToLongFunction<? super K> field) {
    return Fields.of(Field.ofLong(field));
  }

  /**
   * Orders keys by a {@code double}, as {@link Double#compare} does.
   *
   * @param <K> the type of keys
   * @param field what reads it from a key
   * @return an encoding to which more fields can be added
   */
  static <K> FieldEncoding<K> comparingDouble(ToDoubleFunction<? super K> field) {
    return Fields.of(Field.ofDouble(field));
  }

  /**
   * Orders keys by a string, as {@link String#compareTo} does.
   *
   * @param <K> the type of keys
   * @param field what reads it from a key
   * @return an encoding to which more fields can be added
   */
  static <K> FieldEncoding<K> comparingString(Function<? super K, String> field) {
    return Fields.of(Field.ofString(field));
  }

  /**
   * Orders keys by an array of bytes, taken as unsigned.
   *
   * @param <K> the type of keys
   * @param field what reads it from a key
   * @return an encoding to which more fields can be added
   */
  static <K> FieldEncoding<K> comparingBytes(Function<? super K, byte[]> field) {
    return Fields.of(Field.ofBytes(field));
  }

  /**
   * Returns the encoding of strings: two bytes a {@code char}, high byte first.
   *
   * @return an encoding in the order of {@link String#compareTo}
   */
  static KeyEncoding<String> forStrings() {
    return StringEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of longs: eight bytes.
   *
   * @return an encoding in the order of {@link Long#compareTo}
   */
  static KeyEncoding<Long> forLongs() {
    return LongEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of integers: four bytes.
   *
   * @return an encoding in the order of {@link Integer#compareTo}
   */
  static KeyEncoding<Integer> forIntegers() {
    return IntegerEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of byte arrays as themselves. Arrays are not copied, so one must not
   * change while it is a key.
   *
   * @return an encoding in the order of {@link java.util.Arrays#compareUnsigned(byte[], byte[])}
   */
  static KeyEncoding<byte[]> forBytes() {
    return BytesEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of UUIDs: sixteen bytes.
   *
   * @return an encoding in the order of {@link UUID#compareTo}, which takes each half as signed
   */
  static KeyEncoding<UUID> forUuids() {
    return UuidEncoding.INSTANCE;
  }
}
