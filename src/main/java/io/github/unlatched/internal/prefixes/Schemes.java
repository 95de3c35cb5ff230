package io.github.unlatched.internal.prefixes;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.LearnedOrder;
import io.github.unlatched.keys.built.TieBreaker;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Recognizes the orders whose keys can have {@link Prefixes}. */
@SuppressWarnings("ReferenceEquality") // The orders named here are singletons.
final class Schemes {
  private static final Class<?> REVERSAL =
      Collections.reverseOrder(String.CASE_INSENSITIVE_ORDER).getClass();

  /** The stemless prefixes of each {@link KeyType}, and their mirror images. */
  private static final TypedPrefixes[] RISING = new TypedPrefixes[KeyType.values().length];

  private static final TypedPrefixes[] FALLING = new TypedPrefixes[RISING.length];
  private static final Prefixes CASELESS = TypedPrefixes.of(KeyType.CASELESS_TEXT);

  static {
    int index = 0;
    for (KeyType type : KeyType.values()) {
      RISING[index] = TypedPrefixes.of(type);
      FALLING[index++] = TypedPrefixes.of(type).reversed();
    }
    // What `of` and the switches need is initialized now, and not in the middle of a call.
    KeyType.LONG.prefix(0L, 0);
    Handles.initialize(
        Comparator.<String>naturalOrder().getClass(),
        Collections.reverseOrder().getClass(),
        KeyEncoding.forStrings().getClass(),
        KeyEncoding.forLongs().getClass(),
        KeyEncoding.forIntegers().getClass(),
        KeyEncoding.forUuids().getClass(),
        KeyEncoding.forInstants().getClass(),
        KeyEncoding.forByteBuffers().getClass(),
        KeyEncoding.<KeyType>forEnums().getClass());
  }

  private Schemes() {}

  /** Returns the stemless prefixes for keys like this one, or null if they have none. */
  static @Nullable Prefixes of(@Nullable Comparator<?> order, Object key) {
    if (order == null || isNatural(order, key)) {
      return natural(RISING, key);
    } else if (order == Collections.reverseOrder()) {
      return natural(FALLING, key);
    } else if (order == String.CASE_INSENSITIVE_ORDER) {
      return key instanceof String ? CASELESS : null;
    } else if (order instanceof LearnedOrder) {
      return of(((LearnedOrder<?>) order).unwrap(), key);
    } else if (order.getClass() != REVERSAL) {
      return ofAnyKey(order);
    }
    Prefixes original = of(order.reversed(), key);
    return original == null ? null : original.reversed();
  }

  /** Returns those of an encoding, be it reversed or followed by another comparator; or null. */
  @SuppressWarnings("unchecked") // A wrong type fails in the encoding.
  static @Nullable EncodedPrefixes ofAnyKey(@Nullable Comparator<?> order) {
    if (order instanceof KeyEncoding) {
      return new EncodedPrefixes(Encoder.of((KeyEncoding<Object>) order));
    } else if (order instanceof TieBreaker) {
      return ofAnyKey(((TieBreaker<?>) order).encoding());
    } else if (order instanceof LearnedOrder) {
      return ofAnyKey(((LearnedOrder<?>) order).unwrap());
    }
    EncodedPrefixes original =
        order != null && order.getClass() == REVERSAL ? ofAnyKey(order.reversed()) : null;
    return original == null ? null : original.reversed();
  }

  static boolean isLearned(@Nullable Comparator<?> order) {
    return order instanceof LearnedOrder
        || (order != null && order.getClass() == REVERSAL && isLearned(order.reversed()));
  }

  private static boolean isNatural(Comparator<?> order, Object key) {
    return order == Comparator.<String>naturalOrder()
        || (order == KeyEncoding.forStrings() && key instanceof String)
        || (order == KeyEncoding.forLongs() && key instanceof Long)
        || (order == KeyEncoding.forIntegers() && key instanceof Integer)
        || (order == KeyEncoding.forUuids() && key instanceof UUID)
        || (order == KeyEncoding.forInstants() && key instanceof Instant)
        || (order == KeyEncoding.<KeyType>forEnums() && key instanceof Enum);
  }

  private static @Nullable Prefixes natural(TypedPrefixes[] candidates, Object key) {
    for (TypedPrefixes candidate : candidates) {
      if (candidate.accepts(key)) {
        return key instanceof Enum
            ? candidate.only(((Enum<?>) key).getDeclaringClass())
            : candidate;
      }
    }
    return null;
  }
}
