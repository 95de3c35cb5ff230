package io.github.unlatched.skiptree;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One version of a node's contents: its entries and its links. A router's values are its children.
 */
final class Page extends Run {
  private static final VarHandle PENDING =
      Handles.field(MethodHandles.lookup(), "pending", Pending.class);
  private static final VarHandle STAMP =
      Handles.field(MethodHandles.lookup(), "stamp", Stamp.class);

  static {
    // The first run takes memory to link it, so that must not be after an update.
    new Page(empty(false), null, null, null).offerStamp(Stamp.ORIGIN);
  }

  /** Always null in a tree that has had no snapshot and no batch. */
  volatile @Nullable Pending pending;

  /** The right neighbour; null in the last node of a level, whose range has no upper end. */
  final @Nullable Node next;

  /** In the last router of a level, the child for whatever lies above all its keys. */
  final @Nullable Node tail;

  final @Nullable JoinMark join;

  /** When it became current on the {@link Timeline}. With nothing pending, null is the origin. */
  private volatile @Nullable Stamp stamp;

  Page(Run entries, @Nullable Node next, @Nullable Node tail, @Nullable JoinMark join) {
    super(entries, entries.cells, entries.prefixes, entries.from, entries.to, entries.isShared);
    this.next = next;
    this.tail = tail;
    this.join = join;
  }

  private Page(
      Page old, Object[] cells, long @Nullable [] prefixes, int from, int to, boolean isShared) {
    super(old, cells, prefixes, from, to, isShared);
    this.next = old.next;
    this.tail = old.tail;
    this.join = null;
  }

  /** Returns the contents of a router with one child, which is the only node of its level. */
  static Page above(Node child) {
    return new Page(empty(true), null, child, null);
  }

  static Page dead(Node next) {
    return new Page(empty(false), next, null, JoinMark.DEAD);
  }

  /** Returns a writable version with the same links. */
  @Override
  protected Page successor(Object[] newCells, long @Nullable [] newPrefixes, int size) {
    return new Page(this, newCells, newPrefixes, 0, size, false);
  }

  /** The same, with a window on arrays that its successors may share. */
  Page window(Object[] newCells, long @Nullable [] newPrefixes, int newFrom, int newTo) {
    return new Page(this, newCells, newPrefixes, newFrom, newTo, true);
  }

  boolean isWritable() {
    return join == null;
  }

  /** Tells whether the node is dead, or is taking part in a join. */
  boolean isJoining() {
    return join != null && join != JoinMark.CLAIMED;
  }

  @Nullable Claim claim() {
    return join == JoinMark.CLAIMED ? (Claim) pending : null;
  }

  @Nullable Stamp stamp() {
    return stamp;
  }

  long time() {
    Stamp known = stamp;
    return known == null ? 0 : known.time;
  }

  /** The first stamp stands. */
  void offerStamp(Stamp time) {
    STAMP.compareAndSet(this, (Stamp) null, time);
  }

  /** Completes a page that is still private, so the writes are plain. */
  Page prepared(@Nullable Stamp time, @Nullable Pending work) {
    STAMP.set(this, time);
    PENDING.set(this, work);
    return this;
  }

  void clearPending() {
    PENDING.setRelease(this, (Pending) null);
  }

  boolean isDead() {
    return join == JoinMark.DEAD;
  }

  /** Returns the right neighbour of a page that is known to have one. */
  Node right() {
    return requireNonNull(next);
  }

  /**
   * Returns the greatest key of a page that is neither dead nor last, which is also the upper end
   * of its range. That slot is never cleared.
   */
  Object bound() {
    return steadyKey(to - 1);
  }

  /** Returns a router's child; the slot after its keys stands for the tail. */
  Node child(int slot) {
    return slot == to ? requireNonNull(tail) : (Node) cells[2 * slot + 1];
  }

  /** Returns the slot after a router's last child. */
  int childrenEnd() {
    return tail == null ? to : to + 1;
  }

  /** Returns the slot of a router's child, or -1. */
  int slotOfChild(Node child) {
    if (child == tail) {
      return to;
    }
    for (int slot = from; slot < to; slot++) {
      if (value(slot) == child) {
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

  /** Tells whether a slot, as {@link #ceiling} gave it, lies in a node further right. */
  boolean endsBefore(int slot) {
    return slot == to && next != null;
  }

  /** Tells whether this is the page of a live node with only dead ones between it and another. */
  boolean leadsTo(Node node) {
    return next != null && !isDead() && next.skipDead() == node;
  }

  /** Returns a version with the same entries. */
  Page with(@Nullable Node newNext, @Nullable JoinMark newJoin) {
    return new Page(this, newNext, tail, newJoin);
  }

  /** Returns the same, in arrays of its own. */
  Page unshared() {
    Object[] ownCells = Arrays.copyOfRange(cells, from << shift, to << shift);
    long[] ownPrefixes = prefixes == null ? null : Arrays.copyOfRange(prefixes, from, to);
    return successor(ownCells, ownPrefixes, size()).with(next, join);
  }

  /** Returns a writable version with the same links. */
  Page holding(Run entries) {
    return new Page(entries, next, tail, null);
  }
}
