package io.github.unlatched.internal.runs;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A place between keys, which can be searched for and can end a range as a key can; or an {@link
 * EncodedKey}.
 */
public abstract class Probe {
  protected Probe() {}

  /** Returns the side of a key on which this lies. It is never 0 for a place between keys. */
  protected abstract int sideOf(Object key, @Nullable Comparator<?> order);

  /** Does as {@link Run#search}. */
  protected int searchIn(Run run, @Nullable Comparator<?> order) {
    return run.searchKeys(this, order, run.from, run.to);
  }

  /** Returns the key from which this was made, which stands for it in a stream; or null. */
  public abstract @Nullable Object source();
}
