package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.OwnJvm;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A cache that catches {@code OutOfMemoryError} and clears itself. G1 can then allocate nothing
 * until a whole region is free, and each try costs a few collections, which are counted here.
 */
@Tag("slow")
class FullHeapTest {
  private static final String[] JVM_OPTIONS = {"-Xmx64m", "-XX:+UseG1GC"};
  private static final int MEGABYTE = 1 << 20;

  /** What four failed allocations may cost. */
  private static final int MAX_COLLECTIONS = 24;

  private final GarbageCollectorMXBean[] collectors =
      ManagementFactory.getGarbageCollectorMXBeans().toArray(new GarbageCollectorMXBean[0]);
  private Object[] ballast;

  @Test
  void clearNeedsNoMemoryEvenOnItsFirstRun() throws Exception {
    OwnJvm.run(this, "clearBesideBallast", JVM_OPTIONS);
  }

  @Test
  void cacheThatFilledTheHeapGivesItBack() throws Exception {
    OwnJvm.run(this, "fillAndClear", JVM_OPTIONS);
  }

  /** The entries stay reachable, and the heap is topped up, so that no clear frees any memory. */
  public void clearBesideBallast() {
    List<Cache> list = new ArrayList<>();
    for (Supplier<Object> maker : makers()) {
      list.add(new Cache(maker.get(), false));
      list.add(new Cache(maker.get(), true));
    }
    Cache[] caches = list.toArray(new Cache[0]);
    for (Cache cache : caches) {
      for (int number = 0; number < 530; number++) { // Just past a doubling of the tables.
        cache.add(number, 0);
      }
    }
    collections();
    for (Cache cache : caches) {
      fillHeap();
      clear(cache);
    }
    ballast = null;
    list.forEach(this::assertCleared);
  }

  /** Ballast takes most of the heap, since collecting that much in small objects is slow. */
  public void fillAndClear() {
    ballast = new Object[] {new byte[53 * MEGABYTE]};
    collections();
    for (Supplier<Object> maker : makers()) {
      for (int valueBytes : new int[] {8, 20_000}) {
        Cache cache = new Cache(maker.get(), false);
        long before = heapInUse();
        try {
          for (int number = 0; ; number++) {
            cache.add(number, valueBytes);
          }
        } catch (VirtualMachineError full) {
          clear(cache);
        }
        long kept = heapInUse() - before;
        assertTrue(kept < MEGABYTE / 2, () -> cache + " keeps " + kept + " bytes");
        assertCleared(cache);
      }
    }
  }

  private static List<Supplier<Object>> makers() {
    List<Supplier<Object>> makers = new ArrayList<>();
    for (Front front : Front.values()) {
      makers.add(() -> front.make(front.ours, KeyEncoding.forStrings()));
    }
    makers.add(ConcurrentResizableHashMap::waitFree);
    makers.add(ConcurrentResizableHashSet::waitFree);
    makers.add(ConcurrentResizableHashMap::compact);
    makers.add(ConcurrentResizableHashSet::compact);
    makers.add(ConcurrentPriorityQueue::new);
    return makers;
  }

  private void clear(Cache cache) {
    long before = collections();
    try {
      cache.clear();
      cache.sizeAfter = cache.keys.size();
    } catch (Throwable failure) {
      cache.failure = failure;
    }
    cache.collections = collections() - before;
  }

  private void assertCleared(Cache cache) {
    if (cache.failure != null) {
      throw new AssertionError(cache + " failed", cache.failure);
    }
    assertTrue(cache.collections <= MAX_COLLECTIONS, cache + ": " + cache.collections + " GCs");
    assertEquals(0, cache.sizeAfter, cache.toString());
    assertFalse(cache.keys.iterator().hasNext(), cache.toString());
    for (int number = 0; number < 1_000; number++) {
      cache.add(number, 0);
    }
    assertEquals(1_000, cache.keys.size(), cache.toString());
    assertEquals(1_000, cache.keys.stream().filter(cache.keys::contains).count());
  }

  private void fillHeap() {
    for (int length = ballast == null ? 1 << 14 : 1 << 6; length > 0; length >>= 6) {
      try {
        while (true) {
          Object[] more = new Object[length];
          more[0] = ballast;
          ballast = more;
        }
      } catch (OutOfMemoryError full) {
        // That is the aim.
      }
    }
  }

  private long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      count += collector.getCollectionCount();
    }
    return count;
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** A map or set, and what became of its clear. */
  private static final class Cache {
    final Map<String, Object> map;
    final Collection<String> keys;
    final Collection<?>[] views;
    int sizeAfter;
    long collections;
    Throwable failure;

    @SuppressWarnings("unchecked") // It is empty.
    Cache(Object collection, boolean throughViews) {
      map = collection instanceof Map ? (Map<String, Object>) collection : null;
      keys = map == null ? (Collection<String>) collection : map.keySet();
      views =
          map == null || !throughViews
              ? null
              : new Collection<?>[] {keys, map.values(), map.entrySet()};
    }

    /** Pairs of keys share a hash code. A set has its bulk in its keys. */
    void add(int number, int valueBytes) {
      String key = Integer.toString(number / 2 * 0x9E37_79B9).concat(number % 2 == 0 ? "Aa" : "BB");
      if (map == null) {
        keys.add(key.concat("-".repeat(valueBytes)));
      } else {
        map.put(key, new byte[valueBytes]);
      }
    }

    void clear() {
      if (views != null) {
        for (Collection<?> view : views) {
          view.clear();
        }
      } else if (map != null) {
        map.clear();
      } else {
        keys.clear();
      }
    }

    @Override
    public String toString() {
      return (map == null ? keys : map).getClass().getSimpleName();
    }
  }
}
