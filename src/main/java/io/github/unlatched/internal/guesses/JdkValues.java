package io.github.unlatched.internal.guesses;

import io.github.unlatched.internal.prefixes.Packing;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.keys.built.KeyBytes;
import java.nio.ByteBuffer;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes values of the JDK's classes as bytes, through their public methods. A class that can be
 * extended counts only in the JDK's own subclasses, since any other is a user's code.
 */
final class JdkValues {
  /** No search reads further into a value, so the rest is left out. */
  static final int MOST_BYTES = Prefixes.MAX_STEM + Long.BYTES;

  private JdkValues() {}

  /** Returns the second way in which values like one are often sorted, or null. */
  static @Nullable Way rarerWayOf(Object value) {
    if (isInteger(value) || value instanceof UUID) {
      return Way.UNSIGNED;
    } else if (value instanceof byte[] || value instanceof ByteBuffer) {
      return Way.SIGNED;
    }
    return value instanceof String ? Way.WITHOUT_CASE : null;
  }

  /**
   * Writes a value and returns true, unless it is of no class that is known here.
   *
   * @param natural the built-in prefixes of the class that is expected, if that has any
   */
  static boolean write(Object value, Way way, @Nullable Prefixes natural, KeyBytes out) {
    if (value instanceof Long) {
      writeInteger((Long) value, way, out);
    } else if (value instanceof byte[]) {
      writeBytes((byte[]) value, 0, ((byte[]) value).length, way, out);
    } else if (value instanceof String) {
      writeText((String) value, way == Way.WITHOUT_CASE, out);
    } else if (isInteger(value)) {
      writeInteger(((Number) value).longValue(), way, out);
    } else if (value instanceof UUID) {
      writeInteger(((UUID) value).getMostSignificantBits(), way, out);
      writeInteger(((UUID) value).getLeastSignificantBits(), way, out);
    } else if (natural != null && natural.accepts(value)) {
      out.putNumber(natural.prefix(value));
    } else if (value instanceof ByteBuffer) {
      return writeBuffer((ByteBuffer) value, way == Way.SIGNED, out);
    } else {
      return writeRare(value, out);
    }
    return true;
  }

  /** Unsigned, the negative numbers come last, whatever the width from which they were extended. */
  static void writeInteger(long number, Way way, KeyBytes out) {
    if (way == Way.UNSIGNED) {
      out.putByte(number < 0 ? 1 : 0);
    }
    out.putNumber(number);
  }

  static void writeBytes(byte[] array, int offset, int size, Way way, KeyBytes out) {
    out.putBytes(array, offset, Math.min(size, MOST_BYTES), way == Way.SIGNED);
  }

  private static boolean isInteger(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Gives most ASCII chars one byte and any other three, and ends with a zero. */
  private static void writeText(String text, boolean ignoresCase, KeyBytes out) {
    for (int index = 0; index < text.length() && !out.isFull(); index++) {
      char unit = ignoresCase ? Packing.withoutCase(text.charAt(index)) : text.charAt(index);
      if (unit < 0x7F) {
        out.putByte(unit + 1);
      } else {
        out.put(Long.MIN_VALUE | ((long) unit << 40), 3);
      }
    }
    out.putByte(0);
  }

  /** The memory of a direct buffer may have been freed, since a removed key can still be read. */
  @SuppressWarnings("ByteBufferBackingArray") // It has asked, and it adds the offset.
  private static boolean writeBuffer(ByteBuffer buffer, boolean areSigned, KeyBytes out) {
    if (buffer.isDirect()) {
      return false;
    }
    try {
      int start = buffer.position();
      int size = Math.max(0, Math.min(buffer.limit() - start, MOST_BYTES));
      if (buffer.hasArray()) {
        out.putBytes(buffer.array(), buffer.arrayOffset() + start, size, areSigned);
      } else {
        byte[] copy = new byte[size];
        buffer.duplicate().get(copy);
        out.putBytes(copy, 0, size, areSigned);
      }
      return true;
    } catch (RuntimeException movedMeanwhile) {
      return false;
    }
  }

  @SuppressWarnings("JavaUtilDate") // Programs have such keys.
  private static boolean writeRare(Object value, KeyBytes out) {
    if (value instanceof Boolean) {
      out.putByte((Boolean) value ? 1 : 0);
    } else if (value instanceof Date && Route.isJdks(value.getClass())) {
      out.putNumber(((Date) value).getTime());
    } else if (value instanceof LocalTime) {
      out.putNumber(((LocalTime) value).toNanoOfDay());
    } else if (value instanceof OffsetTime) {
      OffsetTime time = (OffsetTime) value;
      long offset = time.getOffset().getTotalSeconds() * 1_000_000_000L;
      out.putNumber(time.toLocalTime().toNanoOfDay() - offset);
    } else if (value instanceof Year) {
      out.putNumber(((Year) value).getValue());
    } else if (value instanceof YearMonth) {
      out.putNumber(12L * ((YearMonth) value).getYear() + ((YearMonth) value).getMonthValue());
    } else if (value instanceof ZonedDateTime) {
      out.putNumber(((ZonedDateTime) value).toEpochSecond());
      out.putNumber(((ZonedDateTime) value).getNano());
    } else if (value instanceof OffsetDateTime) {
      out.putNumber(((OffsetDateTime) value).toEpochSecond());
      out.putNumber(((OffsetDateTime) value).getNano());
    } else if (value instanceof long[]) {
      long[] numbers = (long[]) value;
      for (int index = 0; index < numbers.length && !out.isFull(); index++) {
        out.putNumber(numbers[index]);
      }
      out.putByte(0);
    } else if (value instanceof int[]) {
      int[] numbers = (int[]) value;
      for (int index = 0; index < numbers.length && !out.isFull(); index++) {
        out.putNumber(numbers[index]);
      }
      out.putByte(0);
    } else {
      return false;
    }
    return true;
  }
}
