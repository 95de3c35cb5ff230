package io.github.unlatched.internal.hashed;

import java.util.Collection;
import java.util.Iterator;
import java.util.Set;

/** The bulk methods in which hashed sets and views depart from {@link java.util.AbstractSet}. */
public final class HashedBulk {
  private static final int SMALLEST_JDK_TABLE = 16;

  private HashedBulk() {}

  /** Answers false for a null element, where {@code contains} would throw. */
  public static boolean containsAll(Collection<?> view, Collection<?> elements) {
    if (elements != view) {
      for (Object element : elements) {
        if (element == null || !view.contains(element)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Asks the argument only if it is a large set: a list's {@code contains} takes linear time. */
  public static boolean removeAll(Set<?> view, HashedStore<?, ?> store, Collection<?> elements) {
    boolean isLargeSet =
        elements instanceof Set && elements.size() > jdkTableLength(store.mappingCount());
    boolean removed = false;
    if (isLargeSet) {
      for (Iterator<?> own = view.iterator(); own.hasNext(); ) {
        if (elements.contains(own.next())) {
          own.remove();
          removed = true;
        }
      }
    } else if (!elements.isEmpty() && (!store.isEmpty() || store.cursor().hasEntry())) {
      // The count alone can be 0 while a key is present, if another's insertion is not yet counted.
      for (Object element : elements) {
        removed |= view.remove(element);
      }
    }
    return removed;
  }

  /** Returns the length to which the JDK's table grows, since that is where it changes sides. */
  private static long jdkTableLength(long entries) {
    return Math.max(SMALLEST_JDK_TABLE, Long.highestOneBit(entries * 4 / 3) * 2);
  }
}
