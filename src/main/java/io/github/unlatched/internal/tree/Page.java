package io.github.unlatched.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One version of a node's contents: its entries and its links. A router's values are its children.
 */
public final class Page extends Run {
  private static final VarHandle PENDING =
      Handles.field(MethodHandles.lookup(), "pending", Pending.class);
  private static final VarHandle STAMP =
      Handles.field(MethodHandles.lookup(), "stamp", Object.class);

  static {
    // The first run takes memory to link it, so that must not be after an update.
    new Page(empty(false), null, null, PageState.OPEN).offerStamp("");
  }

  /** Always null in a tree that nothing is built on. */
  public volatile @Nullable Pending pending;

  /** The right neighbour; null in the last node of a level, whose range has no upper end. */
  public final @Nullable Node next;

  /** In the last router of a level, the child for whatever lies above all its keys. */
  final @Nullable Node tail;

  public final PageState state;

  /** What the tree's {@link Versions} have noted of this page. The tree never reads it. */
  private volatile @Nullable Object stamp;

  Page(Run entries, @Nullable Node next, @Nullable Node tail, PageState state) {
    super(
        entries,
        entries.cells,
        entries.prefixes,
        entries.births,
        entries.from,
        entries.to,
        entries.traits);
    this.next = next;
    this.tail = tail;
    this.state = state;
  }

  private Page(
      Page old,
      Object[] cells,
      long @Nullable [] prefixes,
      int @Nullable [] births,
      int from,
      int to,
      int traits) {
    super(old, cells, prefixes, births, from, to, traits);
    this.next = old.next;
    this.tail = old.tail;
    this.state = PageState.OPEN;
  }

  /** Returns the contents of a router with one child, which is the only node of its level. */
  static Page above(Node child) {
    return new Page(empty(true), null, child, PageState.OPEN);
  }

  static Page dead(Node next) {
    return new Page(empty(false), next, null, PageState.DEAD);
  }

  /** Returns an open version with the same links. */
  @Override
  protected Page successor(
      Object[] newCells, long @Nullable [] newPrefixes, int @Nullable [] newBirths, int size) {
    return new Page(this, newCells, newPrefixes, newBirths, 0, size, traits & BOXED);
  }

  /** The same, with a window on arrays that its successors may share. */
  Page window(
      Object[] newCells,
      long @Nullable [] newPrefixes,
      int @Nullable [] newBirths,
      int newFrom,
      int newTo) {
    return new Page(this, newCells, newPrefixes, newBirths, newFrom, newTo, traits | SHARED);
  }

  /** The same, on the arrays of a run, in which its successors may also clear slots. */
  Page draining(Run arrays, int newFrom, int newTo) {
    return new Page(
        this,
        arrays.cells,
        arrays.prefixes,
        arrays.births,
        newFrom,
        newTo,
        traits | SHARED | DRAINING);
  }

  /** Returns a copy with a value in a new box. */
  Page withBox(int slot, Object value) {
    return flagged(withValue(slot, new Box(value)), true);
  }

  /** Fixes the boxes of some slots, and returns a copy that has their values instead. */
  public Page unboxed(int start, int end) {
    Run copy = unshared();
    Box.takeOut(copy.cells, start - from, end - from);
    return flagged(copy, Box.isAnyIn(copy.cells, 0, copy.to));
  }

  private Page flagged(Run copy, boolean hasBoxes) {
    return new Page(this, copy.cells, copy.prefixes, copy.births, 0, copy.to, hasBoxes ? BOXED : 0);
  }

  public boolean isWritable() {
    return state == PageState.OPEN;
  }

  /** Tells whether the node is dead, or is taking part in a join. */
  boolean isJoining() {
    return state != PageState.OPEN && state != PageState.HELD && state != PageState.SEALED;
  }

  public @Nullable Object stamp() {
    return stamp;
  }

  /** The first stamp stands. */
  public void offerStamp(Object offered) {
    STAMP.compareAndSet(this, (Object) null, offered);
  }

  /** Completes a page that is still private, so the writes are plain. */
  public Page prepared(@Nullable Object newStamp, @Nullable Pending work) {
    STAMP.set(this, newStamp);
    PENDING.set(this, work);
    return this;
  }

  public void clearPending() {
    PENDING.setRelease(this, (Pending) null);
  }

  public boolean isDead() {
    return state == PageState.DEAD;
  }

  /** Returns the right neighbour of a page that is known to have one. */
  public Node right() {
    return requireNonNull(next);
  }

  /**
   * Returns the greatest key of a page that is neither dead nor last, which is also the upper end
   * of its range. That slot is never cleared.
   */
  public Object bound() {
    return steadyKey(to - 1);
  }

  /** Returns a router's child; the slot after its keys stands for the tail. */
  public Node child(int slot) {
    return slot == to ? requireNonNull(tail) : (Node) cells[2 * slot + 1];
  }

  /** Returns the slot after a router's last child. */
  public int childrenEnd() {
    return tail == null ? to : to + 1;
  }

  /** Returns the slot of a router's child, or -1. */
  int slotOfChild(Node child) {
    if (child == tail) {
      return to;
    }
    for (int slot = from; slot < to; slot++) {
      if (cells[2 * slot + 1] == child) {
        return slot;
      }
    }
    return -1;
  }

  /** Tells whether a router's entry is right for a page of its child. */
  boolean matches(int slot, Page child) {
    return child.next == null
        ? slot == to
        : slot < to && !child.isDead() && child.bound() == key(slot);
  }

  /** Tells from the result of a search whether its key belongs in a node further right. */
  public boolean endsBelow(int found) {
    return found == ~to && next != null;
  }

  /** Tells whether this is the page of a live node with only dead ones between it and another. */
  boolean leadsTo(Node node) {
    return next != null && !isDead() && next.skipDead() == node;
  }

  /** Returns a version with the same entries and links. */
  public Page in(PageState newState) {
    return new Page(this, next, tail, newState);
  }

  /** Returns a version with the same entries and state. */
  Page linkedTo(Node newNext) {
    return new Page(this, newNext, tail, state);
  }

  /** Returns an open version with the same links. */
  public Page holding(Run entries) {
    return new Page(entries, next, tail, PageState.OPEN);
  }
}
