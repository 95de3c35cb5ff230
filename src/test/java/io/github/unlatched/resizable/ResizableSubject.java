package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.Internals;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Subject;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** The resizable tables. Those of even node sizes are wait-free, and quick to announce. */
final class ResizableSubject implements Subject {
  private final IntFunction<Announcements> announcements;

  ResizableSubject() {
    this(size -> size != REAL && size % 2 == 0 ? new Announcements() : null);
  }

  ResizableSubject(IntFunction<Announcements> announcements) {
    this.announcements = announcements;
  }

  @Override
  public <K, V> ConcurrentResizableHashMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentResizableHashMap<K, V> map = new ConcurrentResizableHashMap<>();
    map.store = store(Buckets.OF_MAP, nodeSize);
    return map;
  }

  @Override
  public <K> Set<K> set(KeyEncoding<K> keys, int nodeSize) {
    ConcurrentResizableHashSet<K> set = new ConcurrentResizableHashSet<>();
    set.store = store(Buckets.OF_SET, nodeSize);
    return set;
  }

  /** Checks the invariants of {@code docs/resizable-hash.md}. */
  @Override
  public void check(Object collection) {
    Faults.assertNone();
    ResizableStore<?, ?> store =
        collection instanceof Map
            ? ((ConcurrentResizableHashMap<?, ?>) collection).store
            : ((ConcurrentResizableHashSet<?>) collection).store;
    Table table = store.head;
    Table old = table.predecessor();
    int count = checkBuckets(store, table, null);
    if (old != null) {
      assertNull(old.predecessor(), "three tables at once");
      assertEquals(1, Math.abs(table.bits - old.bits));
      count += checkBuckets(store, old, Table.MOVED);
    }
    for (int slot = 0; slot < table.slots.length; slot++) {
      boolean hasMoved =
          old == null || old.slots[old.slotOf((int) table.startOf(slot))] == Table.MOVED;
      assertEquals(hasMoved, table.slots[slot] != null, "a bucket is in both tables or neither");
    }
    assertEquals(count, store.size(), "count");
  }

  private static int checkBuckets(ResizableStore<?, ?> store, Table table, Object absent) {
    int count = 0;
    for (int slot = 0; slot < table.slots.length; slot++) {
      if (table.slots[slot] == absent) {
        continue;
      }
      Object[] bucket = (Object[]) table.slots[slot];
      int[] hashes = Buckets.hashes(bucket);
      for (int index = 0; index < hashes.length; index++) {
        assertEquals(slot, table.slotOf(hashes[index]));
        assertTrue(index == 0 || Integer.compareUnsigned(hashes[index - 1], hashes[index]) < 0);
        count += Internals.checkKeys(store, hashes[index], store.buckets.key(bucket, index));
      }
    }
    return count;
  }

  private <K, V> ResizableStore<K, V> store(Buckets buckets, int nodeSize) {
    int load = nodeSize == REAL ? ResizableStore.DEFAULT_MAX_LOAD : Math.min(nodeSize, 3);
    int patience = nodeSize == REAL ? Announcements.PATIENCE : nodeSize / 4;
    return new ResizableStore<>(buckets, 0, load, 0, announcements.apply(nodeSize), patience) {
      @Override
      public void giveUp(Throwable cause) {
        Faults.note(cause);
      }
    };
  }
}
