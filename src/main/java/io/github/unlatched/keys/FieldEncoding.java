package io.github.unlatched.keys;

import io.github.unlatched.keys.built.Field;
import io.github.unlatched.keys.built.Fields;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/**
 * An encoding that orders keys by their fields, as {@link KeyEncoding#comparingLong} and its kin
 * make it. Each method returns a new encoding, which is serializable if all its functions are.
 *
 * <pre>{@code
 * FieldEncoding<Ticket> byDay = KeyEncoding.comparingInt(ticket -> ticket.day);
 * NavigableMap<Ticket, Buyer> latestFirst =
 *     new ConcurrentSkipTreeMap<>(byDay.thenComparingInt(ticket -> ticket.seat).reversed());
 * }</pre>
 *
 * <p>Unlike a comparator, it may read a field even where those before it decide. So no field of a
 * key, or of a key that is looked for, may be null or throw. Leave such a field to {@link
 * #thenComparing(java.util.Comparator)}.
 *
 * <p>In a burst trie's search by prefix, one key starts with another if its last field does and all
 * their other fields are equal. That needs a last field that rises and is a string, bytes, or in an
 * encoding of such. If it is a number or falls, the search finds only an equal key.
 *
 * <p>That and its order are promised, and not its bytes. This interface is not for users to
 * implement.
 *
 * @param <K> the type of keys
 */
public interface FieldEncoding<K> extends KeyEncoding<K> {
  /**
   * Breaks ties by an {@code int}.
   *
   * @param field what reads it from a key
   * @return the longer encoding
   */
  @Override
  FieldEncoding<K> thenComparingInt(ToIntFunction<? super K> field);

  /**
   * Breaks ties by a {@code long}.
   *
   * @param field what reads it from a key
   * @return the longer encoding
   */
  @Override
  FieldEncoding<K> thenComparingLong(ToLongFunction<? super K> field);

  /**
   * Breaks ties by a {@code double}, as {@link Double#compare} does.
   *
   * @param field what reads it from a key
   * @return the longer encoding
   */
  @Override
  FieldEncoding<K> thenComparingDouble(ToDoubleFunction<? super K> field);

  /**
   * Breaks ties by a string, as {@link String#compareTo} does.
   *
   * @param field what reads it from a key
   * @return the longer encoding
   */
  FieldEncoding<K> thenComparingString(Function<? super K, String> field);

  /**
   * Breaks ties by an array of bytes, taken as unsigned.
   *
   * @param field what reads it from a key
   * @return the longer encoding
   */
  FieldEncoding<K> thenComparingBytes(Function<? super K, byte[]> field);

  /**
   * Breaks ties by part of an array of bytes, as {@link KeyEncoding#comparingBytes(Function,
   * ToIntFunction, ToIntFunction)} orders by one.
   *
   * @param array what reads the array from a key
   * @param offset what reads where the part starts
   * @param length what reads how many bytes it has
   * @return the longer encoding
   */
  default FieldEncoding<K> thenComparingBytes(
      Function<? super K, byte[]> array,
      ToIntFunction<? super K> offset,
      ToIntFunction<? super K> length) {
    return Fields.of(this).then(Fields.of(Field.ofSlice(array, offset, length)));
  }

  /**
   * Reverses the order of all the fields so far.
   *
   * @return an encoding in the opposite order
   */
  @Override
  FieldEncoding<K> reversed();
}
