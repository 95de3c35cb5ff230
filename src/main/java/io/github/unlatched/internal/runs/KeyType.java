package io.github.unlatched.internal.runs;

import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;

/**
 * The classes of keys that have prefixes in their natural order. To add one, give it a constant and
 * a case here; the type checker insists on the case. A switch and not a method for each, so that a
 * JVM with many key types pays for a predictable jump and not for a megamorphic call.
 */
enum KeyType {
  LONG(Long.class, true),
  INTEGER(Integer.class, true),
  TEXT(String.class, false),
  DOUBLE(Double.class, true),
  FLOAT(Float.class, true),
  SHORT(Short.class, true),
  BYTE(Byte.class, true),
  CHARACTER(Character.class, true),
  DATE(LocalDate.class, true),
  INSTANT(Instant.class, false),
  UNIQUE_ID(UUID.class, false);

  /** An immutable class. A subclass might compare otherwise, and gets no prefixes. */
  private final Class<?> keyClass;

  /** Whether equal prefixes mean equal keys. */
  final boolean isExact;

  KeyType(Class<?> keyClass, boolean isExact) {
    this.keyClass = keyClass;
    this.isExact = isExact;
  }

  boolean accepts(Object key) {
    return key.getClass() == keyClass;
  }

  /** Returns a key's prefix. That of a string starts at a given char. */
  long prefix(Object key, int start) {
    switch (this) {
      case LONG:
        return (Long) key;
      case INTEGER:
        return (Integer) key;
      case TEXT:
        return Packing.ofChars((String) key, start);
      case DOUBLE:
        return ofDouble((Double) key);
      case FLOAT:
        return ofDouble((Float) key);
      case SHORT:
        return (Short) key;
      case BYTE:
        return (Byte) key;
      case CHARACTER:
        return (Character) key;
      case DATE:
        return ofDate((LocalDate) key);
      case INSTANT:
        return ofInstant((Instant) key);
      case UNIQUE_ID:
        return ((UUID) key).getMostSignificantBits();
    }
    throw new AssertionError(this);
  }

  /** Flipping the magnitude of negative numbers gives the order of compareTo, with -0.0 and NaN. */
  private static long ofDouble(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits ^ ((bits >> 63) >>> 1);
  }

  private static long ofDate(LocalDate date) {
    return 512L * date.getYear() + 32L * date.getMonthValue() + date.getDayOfMonth();
  }

  private static long ofInstant(Instant instant) {
    return ofTime(instant.getEpochSecond(), instant.getNano());
  }

  /** Nanoseconds take 30 bits, which leaves 272 years each side of 0; the rest tie at the ends. */
  private static long ofTime(long seconds, int nanos) {
    if (seconds >= 1L << 33 || seconds < -(1L << 33)) {
      return seconds < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return (seconds << 30) + nanos;
  }
}
