package io.github.unlatched.keys;

import io.github.unlatched.keys.built.Field;
import io.github.unlatched.keys.built.Fields;
import io.github.unlatched.keys.built.TieBreaker;
import java.nio.ByteBuffer;
import java.time.Instant;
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
   * Breaks this encoding's ties by a field that has an encoding of its own.
   *
   * <pre>{@code
   * KeyEncoding<Ticket> latestSeatFirst =
   *     KeyEncoding.comparingInt((Ticket ticket) -> ticket.day)
   *         .thenComparingEncoded(ticket -> ticket.seat, KeyEncoding.forIntegers().descending());
   * }</pre>
   *
   * @param <F> the type of the field
   * @param field what reads it from a key
   * @param encoding its order
   * @return an encoding to which more fields can be added
   */
  default <F> FieldEncoding<K> thenComparingEncoded(
      Function<? super K, ? extends F> field, KeyEncoding<F> encoding) {
    return Fields.of(this).then(Fields.of(encoding).within(field));
  }

  /**
   * Reverses this order. Unlike {@link #reversed}, the result is always an encoding, so it can be a
   * field of another or order a burst trie.
   *
   * @return an encoding to which more fields can be added, which is serializable if this one is
   */
  default FieldEncoding<K> descending() {
    return Fields.of(this).reversed();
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
   * Orders keys by part of an array of bytes, taken as unsigned. The part is not copied.
   *
   * @param <K> the type of keys
   * @param array what reads the array from a key
   * @param offset what reads where the part starts
   * @param length what reads how many bytes it has
   * @return an encoding to which more fields can be added. It throws {@link
   *     IndexOutOfBoundsException} for a key whose part does not lie within its array.
   */
  static <K> FieldEncoding<K> comparingBytes(
      Function<? super K, byte[]> array,
      ToIntFunction<? super K> offset,
      ToIntFunction<? super K> length) {
    return Fields.of(Field.ofSlice(array, offset, length));
  }

  /**
   * Orders keys by a field that has an encoding of its own: a built-in one, one that is built of
   * fields, or yours.
   *
   * @param <K> the type of keys
   * @param <F> the type of the field
   * @param field what reads it from a key
   * @param encoding its order
   * @return an encoding to which more fields can be added
   */
  static <K, F> FieldEncoding<K> comparingEncoded(
      Function<? super K, ? extends F> field, KeyEncoding<F> encoding) {
    return Fields.of(encoding).within(field);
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

  /**
   * Returns the encoding of instants: twelve bytes.
   *
   * @return an encoding in the order of {@link Instant#compareTo}
   */
  static KeyEncoding<Instant> forInstants() {
    return InstantEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of a buffer's remaining bytes. It never moves a buffer. Nor may anything
   * else while that is a key, or change those bytes.
   *
   * @return an encoding in the order of {@link ByteBuffer#compareTo}, which takes bytes as signed
   */
  static KeyEncoding<ByteBuffer> forByteBuffers() {
    return ByteBufferEncoding.INSTANCE;
  }

  /**
   * Returns the encoding of an enum's constants: four bytes.
   *
   * @param <E> the enum
   * @return an encoding in the order of their declaration
   */
  @SuppressWarnings("unchecked") // It takes the constants of any enum.
  static <E extends Enum<E>> KeyEncoding<E> forEnums() {
    return (KeyEncoding<E>) (KeyEncoding<?>) EnumEncoding.INSTANCE;
  }
}
