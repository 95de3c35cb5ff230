package io.github.unlatched.bursttrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.Fields;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads keys and probes as the trie branches on them. A digit is a byte of the encoding plus one,
 * which leaves {@link #END} for the end of a key without reserving any byte.
 */
final class Digits {
  static final int END = 0;
  static final int GREATEST = 256;

  /**
   * The least that a window takes beyond the bytes that are asked for, to last for a few more
   * nodes.
   */
  private static final int MARGIN = 32;

  final KeyEncoding<Object> encoding;

  /** Strings are read directly, so that they stay fast in a JVM with many encodings. */
  private final boolean isText;

  private final boolean isBytes;
  private final boolean isBuiltIn;

  /** Null unless the order is a built one, whose keys are read a window at a time. */
  private final @Nullable Encoder encoder;

  /** How far descents have read. Only a hint, so races on it are harmless. */
  private int reach = MARGIN;

  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // A wrong type fails in the encoding.
  Digits(KeyEncoding<?> encoding) {
    this.encoding = (KeyEncoding<Object>) encoding;
    this.isText = encoding == KeyEncoding.forStrings();
    this.isBytes = encoding == KeyEncoding.forBytes();
    this.encoder = encoding instanceof Fields ? Encoder.of(this.encoding) : null;
    this.isBuiltIn =
        encoding.getClass().getPackageName().equals(KeyEncoding.class.getPackageName());
  }

  /** Returns what stands for a key or probe in one call, which reads it from a depth on. */
  Object read(Object probe, int depth) {
    return encoder == null || probe instanceof Probe
        ? probe
        : new BuiltKey(probe, this, encoder, encodeForDescent(probe, depth, depth + 1));
  }

  /** Returns a window on at least a span of a key, and on as much more as descents have needed. */
  KeyBytes encodeForDescent(Object key, int start, int end) {
    int limit = reach;
    if (end > limit) {
      limit = (int) Math.min(Integer.MAX_VALUE, (long) end + end / 8 + MARGIN);
      reach = limit;
    }
    return requireNonNull(encoder).encode(key, start, limit);
  }

  private KeyBytes window(Object key, int start, int end) {
    return key instanceof BuiltKey
        ? ((BuiltKey) key).window(start, end)
        : requireNonNull(encoder).encode(key, start, end);
  }

  /** Returns a digit. Those of a probe that is no key may lie beyond every key's. */
  int at(Object probe, int depth) {
    if (isText && probe instanceof String) {
      String text = (String) probe;
      if (depth >> 1 >= text.length()) {
        return END;
      }
      return 1 + ((text.charAt(depth >> 1) >>> ((~depth & 1) * Byte.SIZE)) & 0xFF);
    } else if (probe instanceof Edge) {
      return probe == Edge.BOTTOM ? END - 1 : GREATEST + 1;
    } else if (probe instanceof PrefixEnd) {
      int digit = at(((PrefixEnd) probe).prefix, depth);
      return digit == END ? GREATEST + 1 : digit;
    } else if (encoder != null) {
      return at(window(probe, depth, depth + 1), depth);
    }
    return depth < encoding.length(probe) ? 1 + byteAt(probe, depth) : END;
  }

  private static int at(KeyBytes window, int depth) {
    return depth < window.length() ? 1 + window.byteAt(depth) : END;
  }

  /** Returns the bytes of a key from {@code start} to {@code end - 1}. */
  Stretch copy(Object key, int start, int end) {
    if (start >= end) {
      return Stretch.none();
    } else if (isText) {
      return Stretch.of((String) key, start, end);
    } else if (isBytes && end <= ((byte[]) key).length) {
      return new Stretch.OfBytes(start, Arrays.copyOfRange((byte[]) key, start, end));
    }
    KeyBytes window = encoder == null ? null : window(key, start, end);
    byte[] bytes = new byte[end - start];
    for (int depth = start; depth < end; depth++) {
      bytes[depth - start] = (byte) ((window == null ? at(key, depth) : at(window, depth)) - 1);
    }
    return new Stretch.OfBytes(start, bytes);
  }

  /** Returns the prefixes for keys, like this one, that are known to share their first bytes. */
  Prefixes prefixesAfter(int bytes, Object key) {
    Prefixes natural = requireNonNull(Prefixes.of(encoding, EncodedKey.plain(key)));
    return prefixesAfter(natural.isExact || isText ? natural : Prefixes.ofBytes(encoding), bytes);
  }

  /** The same, from the prefixes of a node above. */
  Prefixes prefixesAfter(Prefixes above, int bytes) {
    return above.isExact ? above : above.startingAt(isText ? bytes / 2 : bytes);
  }

  /** Refuses a new key by whose bytes the trie could not branch later. */
  void check(Object key) {
    if (encoder != null) {
      if (!(key instanceof BuiltKey && ((BuiltKey) key).isWhollyRead())) {
        ((Fields<Object>) encoding).check(EncodedKey.plain(key));
      }
    } else if (!isBuiltIn) {
      for (int index = encoding.length(key) - 1; index >= 0; index--) {
        byteAt(key, index);
      }
    }
  }

  private int byteAt(Object key, int index) {
    int unit = encoding.byteAt(key, index);
    if (unit >>> Byte.SIZE != 0) {
      throw new IllegalArgumentException(
          "the encoding gives " + unit + " as byte " + index + " of a key, outside 0 to 255");
    }
    return unit;
  }

  int length(Object key) {
    return encoding.length(EncodedKey.plain(key));
  }

  /**
   * Returns the first depth in a span at which a probe and a key differ, or either ends; or else
   * the span's end.
   */
  int fork(Object probe, Object key, int start, int end) {
    Object read = probe instanceof PrefixEnd ? ((PrefixEnd) probe).prefix : probe;
    if (read instanceof Edge || start >= end) {
      return start;
    } else if (encoder != null) {
      return window(read, start, end).fork(window(key, start, end), start, end);
    } else if (isBytes) {
      return fork((byte[]) read, (byte[]) key, 0, start, Math.min(end, ((byte[]) key).length));
    }
    int stop = Math.min(end, Math.min(length(read), length(key)));
    int depth = start;
    if (isText) {
      depth = Math.max(start, 2 * Texts.fork((String) read, (String) key, start >> 1, stop >> 1));
    }
    while (depth < stop && at(read, depth) == at(key, depth)) {
      depth++;
    }
    return depth;
  }

  /** The same for a stretch that holds the span. */
  int forkFrom(Object probe, Stretch stretch, int start, int end) {
    Object read = probe instanceof PrefixEnd ? ((PrefixEnd) probe).prefix : probe;
    return read instanceof String && stretch instanceof Stretch.OfText
        ? Texts.forkOfBytes((String) read, (Stretch.OfText) stretch, start, end)
        : forkFromAny(read, stretch, start, end);
  }

  private int forkFromAny(Object read, Stretch stretch, int start, int end) {
    int depth = start;
    if (read instanceof Edge || start >= end) {
      return start;
    } else if (encoder != null) {
      return window(read, start, end)
          .fork(((Stretch.OfBytes) stretch).bytes, stretch.start, start, end);
    } else if (isBytes) {
      return fork((byte[]) read, ((Stretch.OfBytes) stretch).bytes, stretch.start, start, end);
    }
    while (depth < end && at(read, depth) == stretch.digitAt(depth)) {
      depth++;
    }
    return depth;
  }

  private static int fork(byte[] key, byte[] other, int offset, int start, int end) {
    int stop = Math.min(end, key.length);
    if (stop <= start) {
      return start;
    }
    int fork = Arrays.mismatch(key, start, stop, other, start - offset, stop - offset);
    return fork < 0 ? stop : start + fork;
  }

  /** Returns how many bytes two keys share, given that they share some. */
  int shared(Object left, Object right, int known) {
    return fork(EncodedKey.plain(left), right, known, Integer.MAX_VALUE);
  }
}
