package io.github.unlatched.resizable;

import io.github.unlatched.internal.hashed.Collisions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The immutable contents of a bucket, as plain sequential code. A bucket is one array, to save a
 * cache miss: {@code [hashes, key, value, key, value, ...]}, without the values in a set. The
 * hashes are distinct and in unsigned order. Keys that share one are {@link Collisions}, which
 * stand in the place of a key.
 */
final class Buckets {
  static final Object[] EMPTY = {new int[0]};
  static final Buckets OF_MAP = new Buckets(2);
  static final Buckets OF_SET = new Buckets(1);

  private static final int SCAN_LENGTH = 32;

  /** The cells that an entry takes. */
  private final int stride;

  private Buckets(int stride) {
    this.stride = stride;
  }

  static int[] hashes(Object[] bucket) {
    return (int[]) bucket[0];
  }

  /** Returns the index of a hash, or -1. */
  static int indexOf(int[] hashes, int hash) {
    int start = 0;
    int end = hashes.length;
    // A loop that removes most keys as it meets them leaves the rest in a few long buckets.
    while (end - start > SCAN_LENGTH) {
      int middle = (start + end) >>> 1;
      if (Integer.compareUnsigned(hash, hashes[middle]) < 0) {
        end = middle;
      } else {
        start = middle;
      }
    }
    for (int index = start; index < end; index++) {
      if (hashes[index] == hash) {
        return index;
      }
    }
    return -1;
  }

  Object key(Object[] bucket, int index) {
    return bucket[1 + stride * index];
  }

  Object value(Object[] bucket, int index) {
    return stride == 1 ? true : bucket[2 + 2 * index];
  }

  /** Tells from the value where it can, which spares a cache miss on the key. */
  @SuppressWarnings("ReferenceEquality")
  static boolean areCollisions(Object key, Object value) {
    return value == Boolean.TRUE && key instanceof Collisions;
  }

  /** Returns the number of entries, collisions included. */
  long count(Object[] bucket) {
    long count = 0;
    for (int cell = 1; cell < bucket.length; cell += stride) {
      count += Collisions.countOf(bucket[cell]);
    }
    return count;
  }

  /** The same for the positions from one up to another. */
  long count(Object[] bucket, long start, long end) {
    long count = 0;
    int[] hashes = hashes(bucket);
    for (int index = 0; index < hashes.length; index++) {
      long position = Integer.toUnsignedLong(hashes[index]);
      count += position >= start && position < end ? Collisions.countOf(key(bucket, index)) : 0;
    }
    return count;
  }

  /** Returns a key's value or null, given the index of its hash. */
  @Nullable Object get(Object[] bucket, int index, Object key) {
    if (index < 0) {
      return null;
    }
    Object stored = key(bucket, index);
    if (stored instanceof Collisions) {
      return ((Collisions) stored).get(key);
    }
    return stored == key || key.equals(stored) ? value(bucket, index) : null;
  }

  /** Returns a bucket with a key that it lacks, given the index of its hash. */
  Object[] adding(Object[] bucket, int index, int hash, Object key, Object value) {
    if (index >= 0) {
      Object stored = key(bucket, index);
      Collisions others =
          stored instanceof Collisions
              ? (Collisions) stored
              : Collisions.NONE.withLoose(stored, value(bucket, index));
      return setting(bucket, index, others.with(key, value), true);
    }
    int[] hashes = hashes(bucket);
    int place = countBelow(hashes, hash);
    int[] newHashes = new int[hashes.length + 1];
    System.arraycopy(hashes, 0, newHashes, 0, place);
    System.arraycopy(hashes, place, newHashes, place + 1, hashes.length - place);
    newHashes[place] = hash;
    int cell = 1 + stride * place;
    Object[] copy = Arrays.copyOf(bucket, bucket.length + stride, Object[].class);
    System.arraycopy(bucket, cell, copy, cell + stride, bucket.length - cell);
    copy[0] = newHashes;
    return fill(copy, place, key, value);
  }

  /** Returns a bucket in which a key that it has gets another value or, given null, is gone. */
  Object[] changing(Object[] bucket, int index, Object key, @Nullable Object value) {
    Object stored = key(bucket, index);
    if (stored instanceof Collisions) {
      Collisions rest = ((Collisions) stored).with(key, value);
      return rest.size() == 1
          ? setting(bucket, index, rest.anyKey(), rest.anyValue())
          : setting(bucket, index, rest, true);
    }
    return value == null
        ? join(bucket, index, bucket, index + 1)
        : setting(bucket, index, stored, value);
  }

  /** Returns the entries with hashes below a given one. */
  Object[] below(Object[] bucket, int hash) {
    return join(bucket, countBelow(hashes(bucket), hash), EMPTY, 0);
  }

  /** Returns the other entries. */
  Object[] from(Object[] bucket, int hash) {
    return join(EMPTY, 0, bucket, countBelow(hashes(bucket), hash));
  }

  /** Returns the entries of two buckets, of which the first has the lesser hashes. */
  Object[] merge(Object[] low, Object[] high) {
    return join(low, hashes(low).length, high, 0);
  }

  /** Returns the first entries of one bucket, followed by the rest of another's from an index. */
  private Object[] join(Object[] low, int first, Object[] high, int resume) {
    int second = hashes(high).length - resume;
    if (first + second == 0) {
      return EMPTY;
    }
    int[] hashes = new int[first + second];
    System.arraycopy(hashes(low), 0, hashes, 0, first);
    System.arraycopy(hashes(high), resume, hashes, first, second);
    Object[] joined = Arrays.copyOf(low, 1 + stride * hashes.length, Object[].class);
    System.arraycopy(high, 1 + stride * resume, joined, 1 + stride * first, stride * second);
    joined[0] = hashes;
    return joined;
  }

  private Object[] setting(Object[] bucket, int index, Object key, Object value) {
    return fill(bucket.clone(), index, key, value);
  }

  private Object[] fill(Object[] fresh, int index, Object key, Object value) {
    fresh[1 + stride * index] = key;
    if (stride == 2) {
      fresh[2 + 2 * index] = value;
    }
    return fresh;
  }

  static int countBelow(int[] hashes, int hash) {
    int count = 0;
    for (int other : hashes) {
      count += (int) ((Integer.toUnsignedLong(other) - Integer.toUnsignedLong(hash)) >>> 63);
    }
    return count;
  }
}
