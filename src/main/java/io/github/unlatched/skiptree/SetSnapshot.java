package io.github.unlatched.skiptree;

import java.util.NavigableSet;

/**
 * A {@link ConcurrentSkipTreeSet} as it was at one instant, with the guarantees and costs of a
 * {@link MapSnapshot}. <b>An element must not change while an open snapshot shows it</b>, even
 * after its removal from the set.
 *
 * <p>This interface is not for users to implement.
 *
 * @param <E> the type of elements
 */
public interface SetSnapshot<E> extends NavigableSet<E>, AutoCloseable {
  /** Releases the old versions, as {@link MapSnapshot#close} does. */
  @Override
  void close();
}
