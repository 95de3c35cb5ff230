package io.github.unlatched.keys.built;

import io.github.unlatched.keys.KeyEncoding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A window on the bytes of one key, which is written in one pass over its fields and then only
 * read. The bytes of a field sort as it does, and none begin another's, so fields can be strung
 * together, and complemented to reverse them.
 *
 * <p>A number is a byte for its sign and length, then its significant bytes, so that several small
 * ones fit in a prefix. A string or array comes in groups of eight bytes, padded with zeros, each
 * followed by a count of its real ones; so whatever lies before the window is skipped unread.
 *
 * <p>One that is last and rises is <em>bare</em>, since nothing follows it or complements it. So
 * there a key begins with another just if its field does, which a search by prefix needs.
 */
public final class KeyBytes {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final int GROUP = Long.BYTES;
  private static final long SIGN_BITS = 0x8080_8080_8080_8080L;

  /** The bytes for which there is room at first. */
  private static final int USUAL_WIDTH = 48;

  /** Whole words are written and read, so the array goes on past the last byte. */
  private static final int SLACK = 2 * Long.BYTES;

  private final int start;
  private final int limit;
  private byte[] bytes;
  private int length;
  private boolean falls;
  private boolean isBare = true;

  /** Makes a window for the bytes from {@code start} to {@code limit - 1}. */
  public KeyBytes(int start, int limit) {
    this.start = start;
    this.limit = limit;
    this.bytes = new byte[Math.min(limit - origin(), USUAL_WIDTH) + SLACK];
  }

  /** Returns a long that sorts as {@link Double#compare} has it, with -0.0 and NaN. */
  public static long sortable(double number) {
    long bits = Double.doubleToLongBits(number);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** Says how the next field is to be written. */
  public void beginField(boolean isFalling, boolean isLast) {
    falls = isFalling;
    isBare = isLast && !isFalling;
  }

  public void putNumber(long number) {
    int significant = (71 - Long.numberOfLeadingZeros(number ^ (number >> 63))) / Byte.SIZE;
    long header = number < 0 ? 0x7F - significant : 0x80 + significant;
    long body = number << (Long.SIZE - Byte.SIZE * significant);
    put((header << 56) | (body >>> Byte.SIZE), Math.min(GROUP, 1 + significant));
    if (significant == GROUP) {
      putByte((int) number);
    }
  }

  /** Adds two bytes for each char. */
  public void putText(String text) {
    int size = Math.multiplyExact(text.length(), 2);
    int end = endOf(size);
    int done = putWholeGroups(text, skipGroups(end));
    for (; length < Math.min(end, limit); done += GROUP) {
      int count = Math.min(GROUP, size - done);
      long word = 0;
      for (int index = 0; index < count; index += 2) {
        word |= (long) text.charAt((done + index) >> 1) << (48 - Byte.SIZE * index);
      }
      putGroup(word, count);
    }
    length = end;
  }

  /** Adds a part of an array, which must lie within it. */
  public void putBytes(byte[] array, int offset, int size, boolean areSigned) {
    int end = endOf(size);
    for (int done = skipGroups(end); length < Math.min(end, limit); done += GROUP) {
      int count = Math.min(GROUP, size - done);
      long word = word(array, offset + done);
      putGroup(firstOf(areSigned ? word ^ SIGN_BITS : word, count), count);
    }
    length = end;
  }

  /** Adds the bytes that an encoding shows, and refuses any that is out of range. */
  public void putEncoded(KeyEncoding<Object> encoding, Object value) {
    int size = encoding.length(value);
    if (size < 0) {
      throw new IllegalArgumentException("the encoding of a field gives a length of " + size);
    }
    int end = endOf(size);
    for (int done = skipGroups(end); length < Math.min(end, limit); done += GROUP) {
      int count = Math.min(GROUP, size - done);
      long word = 0;
      for (int index = 0; index < count; index++) {
        word |= (long) byteOf(encoding, value, done + index) << (56 - Byte.SIZE * index);
      }
      putGroup(word, count);
    }
    length = end;
  }

  /** Returns one byte of an encoding, unless that is out of range. */
  public static int byteOf(KeyEncoding<Object> encoding, Object value, int index) {
    int unit = encoding.byteAt(value, index);
    if (unit >>> Byte.SIZE != 0) {
      throw new IllegalArgumentException(
          "the encoding gives " + unit + " as byte " + index + " of a field, outside 0 to 255");
    }
    return unit;
  }

  public void putByte(int unit) {
    put((long) unit << 56, 1);
  }

  /** Adds up to eight bytes, from the high end of a word. */
  public void put(long word, int count) {
    if (length + count > start && length < limit) {
      int index = length - origin();
      if (index > bytes.length - SLACK) {
        bytes = Arrays.copyOf(bytes, 2 * index + SLACK);
      }
      WORD.set(bytes, index, firstOf(falls ? ~word : word, count));
    }
    length += count;
  }

  /** Passes over the bytes before the window, of a key that has some in all, and counts them. */
  public int skipToStart(int size) {
    length = Math.min(start, size);
    return length;
  }

  /** Tells whether the rest of the key lies beyond the window, and need not be read. */
  public boolean isFull() {
    return length >= limit;
  }

  /** Returns the length of the key, unless the window {@link #isFull}. */
  public int length() {
    return length;
  }

  /** Tells whether all bytes of the key before a given one are here. */
  public boolean reaches(int end) {
    return covers(0, end);
  }

  /** Returns the index at which the window begins. */
  public int start() {
    return start;
  }

  /** Tells whether the key's bytes from {@code from} to {@code end - 1} are all here. */
  public boolean covers(int from, int end) {
    return start <= from && (end <= limit || !isFull());
  }

  /**
   * Returns the first index in a span of the window at which this key ends or leaves some bytes, or
   * the span's end.
   *
   * @param offset the index in the key at which those bytes begin
   */
  public int fork(byte[] other, int offset, int from, int end) {
    int stop = Math.min(end, length);
    if (stop <= from) {
      return from;
    }
    int fork =
        Arrays.mismatch(
            bytes, from - origin(), stop - origin(), other, from - offset, stop - offset);
    return fork < 0 ? stop : from + fork;
  }

  /** The same for another key, which may end too. */
  public int fork(KeyBytes other, int from, int end) {
    return fork(other.bytes, other.origin(), from, Math.min(end, other.length));
  }

  /** Returns a byte of the window, or 0 past the end of the key. */
  public int byteAt(int index) {
    return index < length ? bytes[index - origin()] & 0xFF : 0;
  }

  /** Returns eight bytes likewise. */
  public long word(int index) {
    return index < length ? (long) WORD.get(bytes, index - origin()) : 0;
  }

  /** Returns eight bytes of an array, with zeros past its end. */
  public static long word(byte[] array, int index) {
    int missing = index - (array.length - GROUP);
    if (index >= array.length) {
      return 0;
    } else if (missing <= 0) {
      return (long) WORD.get(array, index);
    } else if (array.length >= GROUP) {
      return (long) WORD.get(array, index - missing) << (Byte.SIZE * missing);
    }
    long word = 0;
    for (int next = index; next < array.length; next++) {
      word = (word << Byte.SIZE) | (array[next] & 0xFF);
    }
    return word << (Byte.SIZE * missing);
  }

  /** Compares a window that starts at 0 with a stem, before which a shorter key sorts. */
  public int compareToStem(byte[] stem) {
    return compareToStem(bytes, length, stem);
  }

  /** The same for a key of some length at the start of an array. */
  public static int compareToStem(byte[] key, int length, byte[] stem) {
    return Arrays.compareUnsigned(key, 0, Math.min(length, stem.length), stem, 0, stem.length);
  }

  /** Returns the first bytes, up to some, that this key and another share. */
  public byte[] sharedWith(KeyBytes other, int most) {
    int end = Math.min(most, Math.min(length, other.length));
    int fork = Arrays.mismatch(bytes, 0, end, other.bytes, 0, end);
    return Arrays.copyOf(bytes, fork < 0 ? end : fork);
  }

  /** Returns the byte that is first in the array. A word may begin before the window. */
  private int origin() {
    return Math.max(0, start - Long.BYTES);
  }

  private int endOf(int size) {
    return Math.toIntExact(length + (isBare ? size : (size / GROUP + 1L) * (GROUP + 1)));
  }

  /** Passes the groups before the window, makes room, and returns how many bytes they stand for. */
  private int skipGroups(int end) {
    int stride = isBare ? GROUP : GROUP + 1;
    int groups = start <= length ? 0 : (Math.min(start, end) - length) / stride;
    length += groups * stride;
    int needed = Math.min(end, limit) - origin();
    if (needed > bytes.length - SLACK) {
      bytes = Arrays.copyOf(bytes, needed + 2 * SLACK);
    }
    return groups * GROUP;
  }

  /**
   * Adds the full groups that fit, in a loop with no branch, and returns where the text goes on.
   */
  private int putWholeGroups(String text, int done) {
    int stride = isBare ? GROUP : GROUP + 1;
    int groups = Math.min((2 * text.length() - done) / GROUP, (limit - length) / stride);
    if (groups <= 0 || length < origin()) {
      return done;
    }
    byte[] target = bytes;
    long flip = falls ? -1 : 0;
    int index = length - origin();
    int end = done / 2 + 4 * groups;
    for (int unit = done / 2; unit < end; unit += 4, index += stride) {
      long word =
          ((long) text.charAt(unit) << 48)
              | ((long) text.charAt(unit + 1) << 32)
              | ((long) text.charAt(unit + 2) << 16)
              | text.charAt(unit + 3);
      WORD.set(target, index, word ^ flip);
      target[index + GROUP] = (byte) (GROUP ^ flip); // If bare, the next group goes over it.
    }
    WORD.set(target, index, 0L);
    length += groups * stride;
    return 2 * end;
  }

  private void putGroup(long word, int count) {
    put(word, isBare ? count : GROUP);
    if (!isBare) {
      putByte(count);
    }
  }

  private static long firstOf(long word, int count) {
    return count == GROUP ? word : word & ~(-1L >>> (Byte.SIZE * count));
  }
}
