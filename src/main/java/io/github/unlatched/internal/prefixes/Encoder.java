package io.github.unlatched.internal.prefixes;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.keys.built.Fields;
import io.github.unlatched.keys.built.KeyBytes;

/** Writes keys as bytes that sort as they do: by an encoding that was given, or by a guess. */
public abstract class Encoder {
  /** Whether the bytes may contradict the order, so that they can only steer a search. */
  public final boolean isGuess;

  /** How many bytes of a key searches have needed. Only a hint, so races on it are harmless. */
  private int reach = Long.BYTES;

  protected Encoder(boolean isGuess) {
    this.isGuess = isGuess;
  }

  public static Encoder of(KeyEncoding<Object> encoding) {
    return new Given(encoding);
  }

  /** Returns a window on a key's bytes. */
  public final KeyBytes encode(Object key, int start, int limit) {
    KeyBytes bytes = new KeyBytes(start, limit);
    write(key, bytes);
    return bytes;
  }

  /** Returns at least some first bytes of a key, and as many as other searches have needed. */
  public final KeyBytes encodeForSearch(Object key, int needed) {
    int limit = reach;
    if (needed > limit) {
      limit = needed;
      reach = needed;
    }
    return encode(key, 0, limit);
  }

  /** Tells whether keys are arrays of their very bytes, which need no window. */
  boolean isIdentity() {
    return false;
  }

  protected abstract void write(Object key, KeyBytes out);

  private static final class Given extends Encoder {
    private final KeyEncoding<Object> encoding;

    Given(KeyEncoding<Object> encoding) {
      super(false);
      this.encoding = encoding;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // It is a singleton.
    boolean isIdentity() {
      return (Object) encoding == KeyEncoding.forBytes();
    }

    @Override
    protected void write(Object key, KeyBytes out) {
      if (encoding instanceof Fields) {
        ((Fields<Object>) encoding).write(key, out);
      } else if (isIdentity()) {
        out.putBytes((byte[]) key, 0, ((byte[]) key).length, false);
      } else {
        writeByteByByte(key, out);
      }
    }

    private void writeByteByByte(Object key, KeyBytes out) {
      int length = Math.max(0, encoding.length(key));
      for (int done = out.skipToStart(length); done < length && !out.isFull(); done += Long.BYTES) {
        int count = Math.min(Long.BYTES, length - done);
        long word = 0;
        for (int index = 0; index < count; index++) {
          long unit = encoding.byteAt(key, done + index);
          if (unit >>> Byte.SIZE != 0) {
            // Not a byte. The encoding still works as a comparator, which this must not contradict.
            out.put(word, index);
            while (unit > 0 && !out.isFull()) {
              out.put(-1, Long.BYTES);
            }
            return;
          }
          word |= unit << (56 - Byte.SIZE * index);
        }
        out.put(word, count);
      }
    }
  }
}
