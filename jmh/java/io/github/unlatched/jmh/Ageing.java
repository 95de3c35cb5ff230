package io.github.unlatched.jmh;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * Puts a new map where a long run would leave it. Otherwise a short run would turn on whether a
 * young collection fell in it: that is a long pause, and it moves a skip list into key order.
 */
final class Ageing {
  private static final int LITTER_BYTES = 64 << 10;

  /** Keeps the JIT from leaving out the allocation. */
  private static volatile Object litter;

  private Ageing() {}

  /** Brings on a young collection, and then makes all that survived it old. */
  static void ageTheHeap() {
    for (long before = collections(); collections() == before; ) {
      litter = new byte[LITTER_BYTES];
    }
    System.gc();
  }

  private static long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      count += collector.getCollectionCount();
    }
    return count;
  }
}
