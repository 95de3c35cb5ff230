package io.github.unlatched.jmh;

import io.github.unlatched.keys.KeyEncoding;
import java.util.EnumSet;
import java.util.SplittableRandom;

/** The kinds of keys. A key is a function of its number, so equal copies are easy to make. */
public enum Keys {
  /** Random longs. */
  LONG {
    @Override
    Object make(SplittableRandom random) {
      return random.nextLong();
    }
  },

  /** Random integers. */
  INTEGER {
    @Override
    Object make(SplittableRandom random) {
      return random.nextInt();
    }
  },
  /** A user's own comparable class, unknown to the library. */
  OPAQUE {
    @Override
    Object make(SplittableRandom random) {
      return new Opaque(random.nextInt(1000), random.nextLong());
    }
  },

  /** Random printable strings of 50 to 100 characters. */
  ASCII {
    @Override
    Object make(SplittableRandom random) {
      return text("", random.nextInt(50, 101), ' ', '~', random);
    }
  },

  /** Strings that share their first 30 characters, then differ. */
  URL {
    @Override
    Object make(SplittableRandom random) {
      return text("https://www.example.org/items/", random.nextInt(12, 31), 'a', 'z', random);
    }
  },

  /** Strings that share their first 50 characters, then differ. */
  PATH {
    @Override
    Object make(SplittableRandom random) {
      String directory = "/srv/warehouse/tables/orders/partitions/year-2026/";
      return text(directory, random.nextInt(12, 31), 'a', 'z', random);
    }
  },

  /** The names of the classes in the running JDK, of which there are over 25,000. */
  CLASS_NAME {
    @Override
    Object key(long number) {
      return KeyList.ofTheJdk().key(number);
    }
  },

  /** Random Cyrillic words of 8 to 30 letters. */
  NON_LATIN {
    @Override
    Object make(SplittableRandom random) {
      return text("", random.nextInt(8, 31), '\u0430', '\u044f', random);
    }
  },

  /** The lines of the file that the system property {@value KeyFile#PROPERTY} names. */
  FILE {
    @Override
    Object key(long number) {
      return KeyList.ofTheUser().key(number);
    }
  };

  /** Returns the kinds that need no file. */
  public static Keys[] builtIn() {
    return EnumSet.complementOf(EnumSet.of(FILE)).toArray(new Keys[0]);
  }

  /** Makes a key of a kind that is not taken from a list. */
  Object make(SplittableRandom random) {
    throw new UnsupportedOperationException(this + " keys come from a list");
  }

  /** Returns a new object that equals every other made from the same number. */
  Object key(long number) {
    return make(new SplittableRandom(number));
  }

  /** Returns a long that looks random, more cheaply than {@link #key}. */
  static long scrambled(long number) {
    long bits = number + 1; // The rest is SplitMix64's finalizer, which leaves 0 as it is.
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** Returns the encoding of these keys. */
  @SuppressWarnings("unchecked") // A map is given only keys of this kind.
  KeyEncoding<Object> encoding() {
    if (this == OPAQUE) {
      throw new IllegalArgumentException("opaque keys have no encoding");
    }
    KeyEncoding<?> encoding =
        this == LONG
            ? KeyEncoding.forLongs()
            : this == INTEGER ? KeyEncoding.forIntegers() : KeyEncoding.forStrings();
    return (KeyEncoding<Object>) encoding;
  }

  private static String text(
      String start, int length, char lowest, char highest, SplittableRandom random) {
    StringBuilder text = new StringBuilder(start);
    for (int index = 0; index < length; index++) {
      text.append((char) random.nextInt(lowest, highest + 1));
    }
    return text.toString();
  }

  private static final class Opaque implements Comparable<Opaque> {
    private final int group;
    private final long id;

    Opaque(int group, long id) {
      this.group = group;
      this.id = id;
    }

    @Override
    public int compareTo(Opaque other) {
      return group != other.group
          ? Integer.compare(group, other.group)
          : Long.compare(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Opaque && compareTo((Opaque) other) == 0;
    }

    @Override
    public int hashCode() {
      return 31 * group + Long.hashCode(id);
    }
  }
}
