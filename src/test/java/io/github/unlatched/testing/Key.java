package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.io.Serializable;

/** A user's own key: unknown to the library, mutable, and able to run code when it is looked at. */
public final class Key implements Comparable<Key>, Serializable {
  public static final KeyEncoding<Key> ENCODING = Encoding.INSTANCE;

  private static final long serialVersionUID = 1;
  private static final ThreadLocal<Runnable> ON_USE = ThreadLocal.withInitial(() -> () -> {});

  public int id;

  public Key(int id) {
    this.id = id;
  }

  /** Runs an action, and a hook each time the action compares, hashes or encodes a key. */
  public static void whenUsed(Runnable hook, Runnable action) {
    ON_USE.set(hook);
    try {
      action.run();
    } finally {
      ON_USE.remove();
    }
  }

  /** Counts those uses. */
  public static int uses(Runnable action) {
    int[] count = {0};
    whenUsed(() -> count[0]++, action);
    return count[0];
  }

  @Override
  public int compareTo(Key other) {
    return Integer.compare(use(), other.id);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Key && use() == ((Key) other).id;
  }

  /** Neighbours share a hash. */
  @Override
  public int hashCode() {
    return use() / 3;
  }

  @Override
  public String toString() {
    return "k" + id;
  }

  private int use() {
    ON_USE.get().run();
    return id;
  }

  private enum Encoding implements KeyEncoding<Key> {
    INSTANCE;

    @Override
    public int length(Key key) {
      return 16;
    }

    /** Two bits a byte, so that a few keys make a deep trie. */
    @Override
    public int byteAt(Key key, int index) {
      return (((key.use() ^ Integer.MIN_VALUE) >>> (30 - 2 * index)) & 3) * 85;
    }
  }
}
