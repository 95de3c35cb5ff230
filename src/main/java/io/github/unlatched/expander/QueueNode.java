package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A node of the queue. It has no room for who is taking it: that is a tag. */
class QueueNode {
  private static final VarHandle ITEM = Handles.field(MethodHandles.lookup(), "item", Object.class);
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", QueueNode.class);

  /** The element, perhaps in a wrapper of {@link Takings}; null once it has left. */
  volatile @Nullable Object item;

  /**
   * Null until a node is added behind; then it only moves on, past nodes that have left. So that
   * garbage forms no chain, it ends as the node itself if the head passes, or as a {@link Detour}.
   */
  volatile @Nullable QueueNode next;

  QueueNode(@Nullable Object item) {
    ITEM.set(this, item); // A plain write, since whatever links the node publishes it.
  }

  boolean replaceItem(Object expected, @Nullable Object replacement) {
    return ITEM.compareAndSet(this, expected, replacement);
  }

  boolean replaceNext(@Nullable QueueNode expected, QueueNode replacement) {
    return NEXT.compareAndSet(this, expected, replacement);
  }

  /**
   * Takes the node itself, or a detour. No step depends on how soon this is seen, since the old
   * link still leads on. The release keeps it after the CAS that took the node out.
   */
  void leave(QueueNode lastLink) {
    NEXT.setRelease(this, lastLink);
  }

  /** The last link of a node that has left the middle. It is never in the list. */
  static final class Detour extends QueueNode {
    /** The node that was before it, whose link now leads to what followed. */
    final QueueNode back;

    Detour(QueueNode back) {
      super(null);
      this.back = back;
    }
  }
}
