package io.github.unlatched.internal.runs;

import io.github.unlatched.internal.prefixes.EncodedPrefixes;
import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A key with its bytes, which one call carries from run to run so as to read its fields only once.
 * A run takes it for the key, to search for or to insert.
 */
public class EncodedKey extends Probe {
  public final Object key;
  private final Encoder encoder;
  protected KeyBytes bytes;

  /** Takes some first bytes of a key. More are read if a run needs them. */
  public EncodedKey(Object key, Encoder encoder, KeyBytes bytes) {
    this.key = key;
    this.encoder = encoder;
    this.bytes = bytes;
  }

  /** Returns the key that something is or stands for. */
  public static Object plain(Object key) {
    return key instanceof EncodedKey ? ((EncodedKey) key).key : key;
  }

  /** Returns it in the form from which some prefixes take the least work. */
  static Object readFor(Prefixes scheme, Object key) {
    return key instanceof EncodedKey ? ((EncodedKey) key).readFor(scheme) : key;
  }

  private Object readFor(Prefixes scheme) {
    return suits(scheme) ? bytesFor(scheme) : key;
  }

  /** Does as {@link Run#search}, as far as the prefixes can be believed. */
  public final int estimateIn(Run run, @Nullable Comparator<?> order) {
    if (!suits(run.scheme)) {
      return searchKeys(run, order, run.from, run.to);
    }
    int found = searchPrefixes(run);
    return found < 0 ? found : searchKeys(run, order, found, run.endOfEqualPrefixes(found));
  }

  /** Does as {@link Run#searchPrefixes}, in a run that this suits. */
  @SuppressWarnings("NullAway") // Such a run has prefixes.
  protected final int searchPrefixes(Run run) {
    int side = run.scheme.compareToStem(bytesFor(run.scheme));
    return side == 0
        ? run.searchPrefixes(run.scheme.prefix(bytes))
        : side < 0 ? ~run.from : ~run.to;
  }

  protected final boolean suits(@Nullable Prefixes scheme) {
    return EncodedPrefixes.comeFrom(scheme, encoder);
  }

  /** Makes all of a search's comparisons. */
  protected int searchKeys(Run run, @Nullable Comparator<?> order, int start, int end) {
    return run.searchKeys(key, order, start, end);
  }

  /** Returns {@link #bytes}, with all that some prefixes read. */
  protected KeyBytes bytesFor(Prefixes scheme) {
    if (!bytes.reaches(scheme.start + Long.BYTES)) {
      bytes = encoder.encodeForSearch(key, scheme.start + Long.BYTES);
    }
    return bytes;
  }

  @Override
  protected int searchIn(Run run, @Nullable Comparator<?> order) {
    return estimateIn(run, order);
  }

  @Override
  protected final int sideOf(Object stored, @Nullable Comparator<?> order) {
    return Order.compare(order, key, stored);
  }

  @Override
  public final Object source() {
    return key;
  }
}
