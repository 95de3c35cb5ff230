package io.github.unlatched.waitfree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.internal.Internals;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.internal.helping.Frozen;
import io.github.unlatched.internal.helping.Proposal;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Faults;
import io.github.unlatched.testing.Subject;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The wait-free map. With even node sizes it announces every update. */
final class WaitFreeSubject implements Subject {
  private final Supplier<Announcements> announcements;

  WaitFreeSubject() {
    this(Announcements::new);
  }

  WaitFreeSubject(Supplier<Announcements> announcements) {
    this.announcements = announcements;
  }

  @Override
  public <K, V> WaitFreeHashMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
    int bits = 1 + nodeSize / 4;
    Spines spines =
        nodeSize == REAL
            ? new Spines(new Widths(Widths.ORDINARY, Widths.WIDEST), WaitFreeStore.NEIGHBOURS)
            : new Spines(new Widths(bits, bits + 3), 1 << (nodeSize % 3));
    int patience = nodeSize == REAL ? Announcements.PATIENCE : nodeSize % 2;
    WaitFreeHashMap<K, V> map = new WaitFreeHashMap<>();
    map.store = new Watched<>(spines, announcements.get(), patience);
    return map;
  }

  @Override
  public <K> Set<K> set(KeyEncoding<K> keys, int nodeSize) {
    return this.<K, Boolean>map(keys, nodeSize).keySet(true);
  }

  @Override
  public void check(Object collection) {
    check(collection, false);
  }

  @Override
  public void checkSequential(Object collection) {
    check(collection, true);
  }

  /** Checks the invariants of {@code docs/wait-free-hash.md}. */
  private static void check(Object collection, boolean sequential) {
    Faults.assertNone();
    WaitFreeStore<?, ?> store =
        collection instanceof Map
            ? ((WaitFreeHashMap<?, ?>) collection).store
            : (WaitFreeStore<?, ?>) Internals.storeOf(collection);
    boolean tidy = sequential && !(store instanceof Watched && ((Watched<?, ?>) store).announces);
    assertEquals(checkSpine(store, store.root, 0, store.rootBits, tidy), store.size(), "count");
  }

  private static int checkSpine(
      WaitFreeStore<?, ?> store, Object[] spine, long path, int consumed, boolean tidy) {
    assertFalse(tidy && spine != store.root && Spines.shouldFold(spine), "a spine should fold");
    int count = 0;
    for (int slot = 0; slot < spine.length; slot++) {
      assertFalse(spine[slot] instanceof Proposal, "a proposal is unsettled");
      assertFalse(tidy && spine[slot] instanceof Frozen, "a fold is unfinished");
      Object content = Frozen.thaw(spine[slot]);
      long bits = path * spine.length + slot;
      if (content instanceof Object[]) {
        Object[] deeper = (Object[]) content;
        count += checkSpine(store, deeper, bits, consumed + Widths.bitsOf(deeper), tidy);
      } else if (content != null) {
        DataNode node = (DataNode) content;
        long place = Integer.toUnsignedLong(store.placeOf(node.hash));
        assertEquals(bits, place << 31 >>> (63 - consumed));
        for (long hash = place; hash < place + store.spines.neighbours; hash++) {
          DataNode entry = node.entryOf((int) hash);
          count += entry == null ? 0 : Internals.checkKeys(store, (int) hash, entry.key);
        }
      }
    }
    return count;
  }

  private static final class Watched<K, V> extends WaitFreeStore<K, V> {
    final boolean announces;

    Watched(Spines spines, Announcements announcements, int patience) {
      super(spines, 0, 0, announcements, patience);
      announces = patience == 0;
    }

    @Override
    public void giveUp(Throwable cause) {
      Faults.note(cause);
    }
  }
}
