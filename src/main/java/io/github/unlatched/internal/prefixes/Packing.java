package io.github.unlatched.internal.prefixes;

/** Packs the units of a key, from a given one on, into a prefix. */
public final class Packing {
  /** JDKs differ on where surrogates sort without case, so all from here on are alike. */
  static final char BEYOND_CASE = Character.MIN_SURROGATE;

  private Packing() {}

  /** Returns a char as {@link String#CASE_INSENSITIVE_ORDER} compares it. */
  public static char withoutCase(char unit) {
    if (unit < 0x80) {
      return (char) (unit - 'A') <= 'Z' - 'A' ? (char) (unit | 0x20) : unit;
    }
    return unit >= BEYOND_CASE ? BEYOND_CASE : Character.toLowerCase(Character.toUpperCase(unit));
  }

  /** Lowers the case of eight ASCII chars at once. */
  private static long withoutCase(long ascii) {
    long isUpper = (ascii + 0x3F3F_3F3F_3F3F_3F3FL) & ~(ascii + 0x2525_2525_2525_2525L);
    return ascii | ((isUpper & 0x8080_8080_8080_8080L) >>> 2);
  }

  /** Packs an ASCII char into 8 bits and any other into 17, of which the first is set. */
  static long ofChars(String key, int start, boolean ignoresCase) {
    if (key.length() - start >= Long.BYTES) {
      // The common case, in a loop that the compiler can unroll.
      long packed = 0;
      int seen = 0;
      for (int index = 0; index < Long.BYTES; index++) {
        char unit = key.charAt(start + index);
        packed = (packed << Byte.SIZE) | unit;
        seen |= unit;
      }
      if (seen < 0x80) {
        return (ignoresCase ? withoutCase(packed) : packed) ^ Long.MIN_VALUE;
      }
    }
    long bits = 0;
    int used = 0;
    for (int index = start; index < key.length() && used < Long.SIZE; index++) {
      long unit = ignoresCase ? withoutCase(key.charAt(index)) : key.charAt(index);
      if (unit < 0x80) {
        bits |= (unit << 56) >>> used;
        used += 8;
      } else {
        bits |= (Long.MIN_VALUE | (unit << 47)) >>> used;
        used += (ignoresCase && unit == BEYOND_CASE) ? Long.SIZE : 17;
      }
    }
    return bits ^ Long.MIN_VALUE;
  }
}
