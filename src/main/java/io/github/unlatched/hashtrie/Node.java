package io.github.unlatched.hashtrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One mapping, from its insertion to its removal. It is moved but never copied, so it serves as the
 * mapping's handle.
 *
 * <p>A removal goes: null the value, which is the linearization point; {@link #mark} the link, so
 * that nothing is put behind the node; unlink it.
 */
final class Node<V> implements ConcurrentHashTrieMap.Handle<V> {
  private static final VarHandle VALUE =
      Handles.field(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Object.class);

  /** Where a mark leads if it does not say how its chain ended. No link may take this over. */
  static final Object LOST_END = new Object();

  final int hash;
  final Object key;
  private volatile @Nullable V value;

  /**
   * The next node or the chain's end; or either in a {@link Mark} or a {@link Hold}. Null stands
   * for the mark that leads nowhere, since a collector need not track a write of null.
   */
  private volatile @Nullable Object next;

  @SuppressWarnings("NullAway.Init") // The handles set the fields.
  Node(int hash, Object key, V value, Object next) {
    this.hash = hash;
    this.key = key;
    // Plain writes, since the CAS that links the node publishes them.
    VALUE.set(this, value);
    NEXT.set(this, next);
  }

  @Override
  public @Nullable V get() {
    return value;
  }

  @Override
  public boolean isRemoved() {
    return value == null;
  }

  @Override
  public boolean compareAndSet(V expectedValue, V newValue) {
    requireNonNull(expectedValue, "value is null");
    requireNonNull(newValue, "value is null");
    for (V current = value; current != null; current = value) {
      if (current != expectedValue && !expectedValue.equals(current)) {
        return false;
      } else if (replaceValue(current, newValue)) {
        return true;
      }
    }
    return false;
  }

  boolean hasKey(int probeHash, Object probe) {
    if (hash != probeHash || key == probe) {
      return hash == probeHash;
    }
    boolean isEqual = probe.equals(key);
    VarHandle.acquireFence(); // Keeps the reads of the key before the check that it is still there.
    return isEqual;
  }

  boolean replaceValue(Object expected, @Nullable Object newValue) {
    boolean isReplaced = VALUE.compareAndSet(this, expected, newValue);
    VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
    return isReplaced;
  }

  /** Takes the value away, whatever it is. Returns false if another call did. */
  boolean remove() {
    boolean isRemoved = VALUE.getAndSet(this, null) != null;
    VarHandle.storeStoreFence(); // Likewise.
    return isRemoved;
  }

  Object next() {
    Object link = next;
    return link == null ? Mark.NOWHERE : link;
  }

  boolean replaceNext(@Nullable Object expected, @Nullable Object link) {
    return NEXT.compareAndSet(this, expected, link);
  }

  /** Replaces the link after a node or, given none, in a slot. */
  static boolean relink(
      @Nullable Object[] level,
      int slot,
      @Nullable Node<?> passed,
      @Nullable Object expected,
      @Nullable Object replacement) {
    return passed == null
        ? Slots.replace(level, slot, expected, replacement)
        : passed.replaceNext(expected, replacement);
  }

  /** Marks this removed node, and tries to take it out of such a link. */
  boolean tryUnlink(@Nullable Object[] level, int slot, @Nullable Node<?> passed) {
    Object marked = next == level && tryMarkAsLast(level) ? level : mark();
    Object rest = marked == LOST_END ? new Object() : marked; // A fresh end, as after a fold.
    return relink(level, slot, passed, this, passed != null || rest instanceof Node ? rest : null);
  }

  /** Fixes the link of a removed node, and returns where it leads. */
  Object mark() {
    for (; ; ) {
      Object link = next();
      if (link instanceof Mark) {
        return ((Mark) link).next;
      } else if (!Move.helped(link) && replaceNext(link, new Mark(link))) {
        return link;
      }
    }
  }

  /** Marks a removed node that ends its chain, with no memory. */
  boolean tryMarkAsLast(Object end) {
    return replaceNext(end, null);
  }

  /**
   * Cuts off an unlinked node, or a handle to it would keep each node that was removed after it.
   */
  void isolate() {
    NEXT.setRelease(this, null);
  }

  /** The last link of a removed node. */
  static final class Mark {
    private static final Mark NOWHERE = new Mark(LOST_END);

    final Object next;

    Mark(Object next) {
      this.next = next;
    }
  }
}
