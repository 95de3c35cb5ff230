package io.github.unlatched.internal.prefixes;

import io.github.unlatched.keys.built.KeyBytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.UUID;

/**
 * The classes of keys that have prefixes in their natural order, or in another that is named. To
 * add one, give it a constant and its cases here; the type checker insists on them. Switches and
 * not a method for each, so that a JVM with many key types pays for a predictable jump and not for
 * a megamorphic call.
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
  UNIQUE_ID(false),
  DATE_TIME(false),
  DURATION(false),
  BIG_INTEGER(false),
  BIG_DECIMAL(false),
  CONSTANT(true),
  MOMENT(false),

  /** Strings in {@link String#CASE_INSENSITIVE_ORDER}. */
  CASELESS_TEXT(false);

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
      case CASELESS_TEXT:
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
      case DATE_TIME:
        return key instanceof LocalDateTime;
      case DURATION:
        return key instanceof Duration;
      case BIG_INTEGER:
        return key.getClass() == BigInteger.class;
      case BIG_DECIMAL:
        return key.getClass() == BigDecimal.class && Decimals.isShort((BigDecimal) key);
      case CONSTANT:
        return key instanceof Enum;
      case MOMENT:
        return key instanceof Moment;
    }
    throw new AssertionError(this);
  }

  /** Returns a key's prefix. That of a string starts at a given char. */
  @SuppressWarnings("EnumOrdinal") // That is their order.
  long prefix(Object key, int start) {
    switch (this) {
      case LONG:
        return (Long) key;
      case INTEGER:
        return (Integer) key;
      case TEXT:
        return Packing.ofChars((String) key, start, false);
      case CASELESS_TEXT:
        return Packing.ofChars((String) key, start, true);
      case DOUBLE:
        return KeyBytes.sortable((Double) key);
      case FLOAT:
        return KeyBytes.sortable((Float) key);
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
      case DATE_TIME:
        return ofDateTime((LocalDateTime) key);
      case DURATION:
        return ofDuration((Duration) key);
      case BIG_INTEGER:
        return KeyBytes.sortable(((BigInteger) key).doubleValue());
      case BIG_DECIMAL:
        return Decimals.prefix((BigDecimal) key);
      case CONSTANT:
        return ((Enum<?>) key).ordinal();
      case MOMENT:
        return ((Moment) key).time;
    }
    throw new AssertionError(this);
  }

  private static long ofDate(LocalDate date) {
    return 512L * date.getYear() + 32L * date.getMonthValue() + date.getDayOfMonth();
  }

  private static long ofInstant(Instant instant) {
    return ofTime(instant.getEpochSecond(), instant.getNano());
  }

  private static long ofDateTime(LocalDateTime time) {
    long minutes = 60 * (24 * time.toLocalDate().toEpochDay() + time.getHour()) + time.getMinute();
    return ofTime(60 * minutes + time.getSecond(), time.getNano());
  }

  private static long ofDuration(Duration duration) {
    return ofTime(duration.getSeconds(), duration.getNano());
  }

  /** Nanoseconds take 30 bits, which leaves 272 years each side of 0; the rest share the ends. */
  private static long ofTime(long seconds, int nanos) {
    if (seconds >= 1L << 33 || seconds < -(1L << 33)) {
      return seconds < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return (seconds << 30) + nanos;
  }
}
