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
            ? new Spines(new Widths(Widths.ORDINARY, Widths.WIDEST, 0), Spines.LONGEST_RUN)
            : new Spines(new Widths(bits, bits + 3, 0), 1 + (nodeSize + 1) % 3);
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

  /** Checks the invariants of {@code docs/design/wait-free-hash.md}. */
  private static void check(Object collection, boolean sequential) {
    Faults.assertNone();
    WaitFreeStore<?, ?> store =
        collection instanceof Map
            ? ((WaitFreeHashMap<?, ?>) collection).store
            : (WaitFreeStore<?, ?>) Internals.storeOf(collection);
    boolean tidy = sequential && !(store instanceof Watched && ((Watched<?, ?>) store).announces);
    assertEquals(checkSpine(store, store.top, 0, 0, tidy), store.size(), "count");
  }

  private static int checkSpine(
      WaitFreeStore<?, ?> store, Object[] spine, int residue, int skipped, boolean tidy) {
    assertFalse(tidy && skipped > 0 && Spines.shouldFold(spine), "a spine should fold");
    int count = 0;
    for (int slot = 0; slot < spine.length; slot++) {
      assertFalse(spine[slot] instanceof Proposal, "a proposal is unsettled");
      assertFalse(tidy && spine[slot] instanceof Frozen, "a fold is unfinished");
      Object content = Frozen.thaw(spine[slot]);
      int bits = residue | slot << skipped;
      int consumed = skipped + Widths.bitsOf(spine);
      if (content instanceof Object[]) {
        count += checkSpine(store, (Object[]) content, bits, consumed, tidy);
      } else if (content != null) {
        int mask = (int) ((1L << consumed) - 1);
        count += Internals.checkRun(Spines.RUNS, content, store.spines.longestRun, bits, mask);
      }
    }
    return count;
  }

  private static final class Watched<K, V> extends WaitFreeStore<K, V> {
    final boolean announces;

    Watched(Spines spines, Announcements announcements, int patience) {
      super(spines, announcements, patience);
      announces = patience == 0;
    }

    @Override
    public void giveUp(Throwable cause) {
      Faults.note(cause);
    }
  }
}
