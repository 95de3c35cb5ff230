package io.github.unlatched.skiptree;

import java.util.NavigableSet;
import java.util.Objects;

/**
 * A {@link ConcurrentSkipTreeSet} as it was at one instant, which the JDK's set cannot give.
 *
 * <pre>{@code
 * ConcurrentSkipTreeSet<Long> scores = new ConcurrentSkipTreeSet<>(List.of(40L, 70L, 90L));
 * try (SetSnapshot<Long> seen = scores.snapshot()) {
 *   int below = seen.rank(70L); // 1
 * }
 * }</pre>
 *
 * <p>Any number of threads may read it and its views, and none holds a writer up. Every call that
 * would write throws {@link UnsupportedOperationException}. The size is exact; the first call for
 * it or for a rank takes a step for each few dozen elements.
 *
 * <p>While it is open it keeps at most one old version of each node of the tree. <b>An element must
 * not change while an open snapshot shows it</b>, even after its removal from the set.
 *
 * <p>This interface is not for users to implement.
 *
 * @param <E> the type of elements
 */
public interface SetSnapshot<E> extends NavigableSet<E>, AutoCloseable {
  /**
   * Returns how many elements are less than one, at the cost of {@link MapSnapshot#rank}.
   *
   * @param element the element, which need not be present
   * @return its index, if it is present
   * @throws NullPointerException if the element is null
   * @throws ClassCastException if it cannot be compared with the others
   */
  default int rank(E element) {
    return headSet(element, false).size();
  }

  /**
   * Returns the element that has a number of others before it, at the same cost.
   *
   * @param index that number
   * @return the element
   * @throws IndexOutOfBoundsException if the index is negative, or not less than the size
   */
  default E elementAt(int index) {
    return stream().skip(Objects.checkIndex(index, size())).findFirst().orElseThrow();
  }

  /** Releases the old versions, as {@link MapSnapshot#close} does. */
  @Override
  void close();
}
