package io.github.unlatched.internal.runs;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a run for a value that is often overwritten, so that an overwrite is one CAS and no
 * copy. The copies of the run share it.
 *
 * <p>A box is <em>open</em> until it is <em>fixed</em>, and then has its value for good. It is
 * fixed before a copy leaves it out. So an open box holds its key's current value, unless its whole
 * leaf has been wiped.
 */
public final class Box {
  private static final VarHandle CONTENT =
      Handles.field(MethodHandles.lookup(), "content", Object.class);

  /** The value while open, and then another box with that value, which nobody writes. */
  private volatile Object content;

  public Box(Object value) {
    content = value;
  }

  /** Returns the value for which a cell stands. */
  public static @Nullable Object valueOf(@Nullable Object cell) {
    Object content = cell instanceof Box ? ((Box) cell).content : null;
    return content == null ? cell : content instanceof Box ? ((Box) content).content : content;
  }

  /** Fails if the value is another, or fixed. */
  public boolean tryReplace(@Nullable Object expected, Object value) {
    return CONTENT.compareAndSet(this, expected, value);
  }

  public boolean isFixed() {
    return content instanceof Box;
  }

  /** Fixes the boxes in some slots of a map's private cells, and puts their values in for them. */
  public static void takeOut(Object[] cells, int start, int end) {
    for (int cell = 2 * start + 1; cell < 2 * end; cell += 2) {
      if (cells[cell] instanceof Box) {
        cells[cell] = ((Box) cells[cell]).fix();
      }
    }
  }

  /** Tells whether some slots of a map's cells have any. */
  public static boolean isAnyIn(Object[] cells, int start, int end) {
    for (int cell = 2 * start + 1; cell < 2 * end; cell += 2) {
      if (cells[cell] instanceof Box) {
        return true;
      }
    }
    return false;
  }

  private Object fix() {
    for (; ; ) {
      Object seen = content;
      if (seen instanceof Box) {
        return ((Box) seen).content;
      } else if (tryReplace(seen, new Box(seen))) {
        return seen;
      }
    }
  }
}
