package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.Internals;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Subject;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** The resizable tables. Those of even node sizes are wait-free, and quick to announce. */
final class ResizableSubject implements Subject {
  static final ResizableSubject COMPACT = new ResizableSubject(true, ResizableSubject::ifEven);

  private final boolean isCompact;
  private final IntFunction<Announcements> announcements;

  ResizableSubject() {
    this(ResizableSubject::ifEven);
  }

  ResizableSubject(IntFunction<Announcements> announcements) {
    this(false, announcements);
  }

  private ResizableSubject(boolean isCompact, IntFunction<Announcements> announcements) {
    this.isCompact = isCompact;
    this.announcements = announcements;
  }

  private static Announcements ifEven(int nodeSize) {
    return nodeSize != REAL && nodeSize % 2 == 0 ? new Announcements() : null;
  }

  @Override
  public <K, V> ConcurrentResizableHashMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentResizableHashMap<K, V> map = new ConcurrentResizableHashMap<>();
    map.store = store(isCompact ? Buckets.ARRAYS : Buckets.LISTS, nodeSize);
    return map;
  }

  @Override
  public <K> Set<K> set(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentResizableHashSet<K> set = new ConcurrentResizableHashSet<>();
    set.store = store(isCompact ? Buckets.KEY_ARRAYS : Buckets.LISTS, nodeSize);
    return set;
  }

  /** Checks the invariants of {@code docs/design/resizable-hash.md}. */
  @Override
  public void check(Object collection) {
    Faults.assertNone();
    ResizableStore<?, ?> store = storeOf(collection);
    Table table = store.head;
    Table old = table.predecessor();
    int count = table == Table.NONE ? 0 : checkSlots(store.buckets, table);
    if (old != null) {
      assertNull(old.predecessor(), "three tables at once");
      assertTrue(table.mask() < old.mask() || table.slots.length == 2 * old.slots.length);
      count += checkSlots(store.buckets, old);
      for (int hash = 0; hash <= (table.mask() | old.mask()); hash++) {
        boolean hasMoved = old.slots[hash & old.mask()] == Table.MOVED;
        assertTrue(hasMoved || table.slots[hash & table.mask()] == null, "a bucket is in both");
      }
    }
    Arrays.stream(table.slots).forEach(content -> assertNotSame(Table.MOVED, content));
    assertEquals(count, store.size(), "count");
  }

  static ResizableStore<?, ?> storeOf(Object collection) {
    return collection instanceof Map
        ? ((ConcurrentResizableHashMap<?, ?>) collection).store
        : ((ConcurrentResizableHashSet<?>) collection).store;
  }

  private static int checkSlots(Buckets buckets, Table table) {
    int count = 0;
    for (int slot = 0; slot < table.slots.length; slot++) {
      Object content = table.slots[slot];
      if (content != null && content != Buckets.EMPTY && content != Table.MOVED) {
        count += checkBucket(buckets, content, slot, table.mask());
      }
    }
    return count;
  }

  private static int checkBucket(Buckets buckets, Object bucket, int residue, int mask) {
    if (!(bucket instanceof Fork)) {
      return Internals.checkRun(buckets.runs, bucket, buckets.longestRun, residue, mask);
    }
    Fork fork = (Fork) bucket;
    assertTrue((fork.bit & mask) == 0 && (fork.residue & mask) == residue, "a fork's place");
    return checkBucket(buckets, fork.zero, fork.residue, 2 * fork.bit - 1)
        + checkBucket(buckets, fork.one, fork.residue | fork.bit, 2 * fork.bit - 1);
  }

  private <K, V> ResizableStore<K, V> store(Buckets real, int nodeSize) {
    Buckets buckets =
        nodeSize == REAL
            ? real
            : new Buckets(real.runs, Math.min(nodeSize, 3), Math.min(nodeSize, 9), 1);
    int patience = nodeSize == REAL ? Announcements.PATIENCE : nodeSize / 4;
    return new ResizableStore<>(buckets, 0, announcements.apply(nodeSize), patience) {
      @Override
      public void giveUp(Throwable cause) {
        Faults.note(cause);
      }
    };
  }
}
