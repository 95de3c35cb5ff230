package io.github.unlatched.waitfree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.internal.Internals;
import io.github.unlatched.internal.hashed.HelpedStore;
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
    Spines spines = new Spines(nodeSize == REAL ? Spines.DEFAULT_BITS : 1 + nodeSize / 4);
    int patience = nodeSize == REAL ? HelpedStore.PATIENCE : nodeSize % 2;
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
    assertFalse(tidy && spine != store.root && Spines.isSparse(spine), "a spine should fold");
    int count = 0;
    for (int slot = 0; slot < spine.length; slot++) {
      assertFalse(spine[slot] instanceof Proposal, "a proposal is unsettled");
      assertFalse(tidy && spine[slot] instanceof Frozen, "a fold is unfinished");
      Object content = Frozen.thaw(spine[slot]);
      long bits = path * spine.length + slot;
      if (content instanceof Object[]) {
        count += checkSpine(store, (Object[]) content, bits, consumed + store.spines.bits, tidy);
      } else if (content != null) {
        DataNode node = (DataNode) content;
        assertEquals(bits, Integer.toUnsignedLong(node.hash) << 31 >>> (63 - consumed));
        count += Internals.checkKeys(store, node.hash, node.key);
      }
    }
    return count;
  }

  private static final class Watched<K, V> extends WaitFreeStore<K, V> {
    final boolean announces;

    Watched(Spines spines, Announcements announcements, int patience) {
      super(spines, 0, announcements, patience);
      announces = patience == 0;
    }

    @Override
    public void giveUp(Throwable cause) {
      Faults.note(cause);
    }
  }
}
