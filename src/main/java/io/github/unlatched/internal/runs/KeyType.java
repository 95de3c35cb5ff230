package io.github.unlatched.internal.runs;

import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;

/**
 * The classes of keys that have prefixes in their natural order. To add one, give it a constant and
 * its cases here; the type checker insists on them. Switches and not a method for each, so that a
 * JVM with many key types pays for a predictable jump and not for a megamorphic call.
 */
enum KeyType {
  LONG(true),
  INTEGER(true),
  TEXT(false),
  DOUBLE(true),
  FLOAT(true),
  SHORT(true),
  BYTE(true),
  CHARACTER(true),
  DATE(true),
  INSTANT(false),
  UNIQUE_ID(false);

  /** Whether equal prefixes mean equal keys. */
  final boolean isExact;

  KeyType(boolean isExact) {
    this.isExact = isExact;
  }

  /** Tells whether a key is of this immutable class. */
  boolean accepts(Object key) {
    switch (this) {
      case LONG:
        return key instanceof Long;
      case INTEGER:
        return key instanceof Integer;
      case TEXT:
        return key instanceof String;
      case DOUBLE:
        return key instanceof Double;
      case FLOAT:
        return key instanceof Float;
      case SHORT:
        return key instanceof Short;
      case BYTE:
        return key instanceof Byte;
      case CHARACTER:
        return key instanceof Character;
      case DATE:
        return key instanceof LocalDate;
      case INSTANT:
        return key instanceof Instant;
      case UNIQUE_ID:
        return key instanceof UUID;
    }
    throw new AssertionError(this);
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
