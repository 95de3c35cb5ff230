package io.github.unlatched.resizable;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.hashed.Runs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs as arrays, which need no object for an entry: {@code [hashes, key, value, key, value, ...]},
 * without the values in a set.
 */
final class ArrayRuns extends Runs {
  static final ArrayRuns OF_MAP = new ArrayRuns(2);
  static final ArrayRuns OF_SET = new ArrayRuns(1);

  /** The hashes are followed by a byte that is made from each of the first eight. */
  private static final int TAG_WORDS = 2;

  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

  private static final Object[] NO_CELLS = {new int[TAG_WORDS]};

  /** The elements that a cell takes. */
  private final int stride;

  private ArrayRuns(int stride) {
    this.stride = stride;
  }

  @Override
  public boolean isRun(@Nullable Object content) {
    return content instanceof Object[];
  }

  @Override
  public int length(Object run) {
    return hashes(run).length - TAG_WORDS;
  }

  @Override
  public int hashAt(Object run, int index) {
    return hashes(run)[index];
  }

  @Override
  public Object keyAt(Object run, int index) {
    return ((Object[]) run)[1 + stride * index];
  }

  @Override
  public @Nullable Object valueAt(Object run, int index) {
    if (stride == 1) {
      return keyAt(run, index) instanceof Collisions ? null : true;
    }
    return ((Object[]) run)[2 + 2 * index];
  }

  @Override
  public @Nullable Object get(Object run, int hash, Object key) {
    return valueOf(run, indexOf(run, hash, key), key);
  }

  @Override
  public int indexOf(@Nullable Object run, int hash, Object key) {
    if (run == null) {
      return ~0;
    }
    int[] hashes = hashes(run);
    int length = hashes.length - TAG_WORDS;
    // All tags at once, since a loop's exit would be misjudged. A zero byte is a match.
    long tags =
        ((long) hashes[length + 1] << Integer.SIZE) | Integer.toUnsignedLong(hashes[length]);
    long differences = tags ^ (tagOf(hash) * EACH_BYTE);
    long matches = (differences - EACH_BYTE) & ~differences & (EACH_BYTE << 7);
    for (int index = Long.numberOfTrailingZeros(matches) >> 3; index < length; index++) {
      if (hashes[index] == hash) {
        Object stored = keyAt(run, index);
        if (stored == key || valueAt(run, index) == null || key.equals(stored)) {
          return index;
        }
      }
    }
    return ~length;
  }

  @Override
  public @Nullable Object select(Object run, int residue, int mask) {
    int[] hashes = hashes(run);
    long chosen = 0; // No run is longer than this has bits.
    for (int index = 0; index < length(run); index++) {
      chosen |= ((hashes[index] & mask) == residue ? 1L : 0L) << index;
    }
    int length = Long.bitCount(chosen);
    if (length == 0 || length == length(run)) {
      return length == 0 ? null : run;
    }
    int[] keptHashes = new int[length + TAG_WORDS];
    Object[] kept = new Object[1 + stride * length];
    kept[0] = keptHashes;
    for (int place = 0; place < length; place++, chosen &= chosen - 1) {
      int index = Long.numberOfTrailingZeros(chosen);
      keptHashes[place] = hashes[index];
      kept[1 + stride * place] = keyAt(run, index);
      kept[stride + stride * place] = ((Object[]) run)[stride + stride * index];
    }
    tag(keptHashes);
    return kept;
  }

  @Override
  public Object concat(Object first, Object second) {
    return join((Object[]) first, length(first), (Object[]) second, 0);
  }

  @Override
  protected Object adding(@Nullable Object run, int hash, Object key, @Nullable Object value) {
    Object[] cells = run == null ? NO_CELLS : (Object[]) run;
    int length = length(cells);
    int[] hashes = Arrays.copyOf(hashes(cells), length + 1 + TAG_WORDS);
    hashes[length] = hash;
    Object[] longer = Arrays.copyOf(cells, cells.length + stride, Object[].class);
    longer[0] = tag(hashes);
    return fill(longer, length, key, value);
  }

  @Override
  protected Object setting(Object run, int index, Object key, @Nullable Object value) {
    return fill(((Object[]) run).clone(), index, key, value);
  }

  @Override
  protected @Nullable Object changing(Object run, int index, Object key, @Nullable Object value) {
    if (valueAt(run, index) == null) {
      return changingAmong(run, index, key, value);
    } else if (value != null) {
      return setting(run, index, keyAt(run, index), value);
    }
    return length(run) == 1 ? null : join((Object[]) run, index, (Object[]) run, index + 1);
  }

  private static int[] hashes(Object run) {
    return (int[]) ((Object[]) run)[0];
  }

  private static int tagOf(int hash) {
    return (hash * 0x9E37_79B9) >>> (Integer.SIZE - Byte.SIZE);
  }

  /** Writes the tags of some hashes after them. */
  private static int[] tag(int[] hashes) {
    int length = hashes.length - TAG_WORDS;
    long tags = 0;
    for (int index = Math.min(length, Long.BYTES) - 1; index >= 0; index--) {
      tags = (tags << Byte.SIZE) | tagOf(hashes[index]);
    }
    hashes[length] = (int) tags;
    hashes[length + 1] = (int) (tags >>> Integer.SIZE);
    return hashes;
  }

  /** Returns the first cells of one run, followed by those of another from an index on. */
  private Object join(Object[] low, int first, Object[] high, int resume) {
    int second = length(high) - resume;
    int[] hashes = Arrays.copyOf(hashes(low), first + second + TAG_WORDS);
    System.arraycopy(hashes(high), resume, hashes, first, second);
    Object[] joined = Arrays.copyOf(low, 1 + stride * (first + second), Object[].class);
    System.arraycopy(high, 1 + stride * resume, joined, 1 + stride * first, stride * second);
    joined[0] = tag(hashes);
    return joined;
  }

  private Object fill(@Nullable Object[] fresh, int index, Object key, @Nullable Object value) {
    fresh[1 + stride * index] = key;
    if (stride == 2) {
      fresh[2 + 2 * index] = value;
    }
    return fresh;
  }
}
