package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SharedSlotsTest {
  @Test
  void onlyTheFirstAppendToAPageSharesItsArrays() {
    Page page = SharedSlots.widen(page(List.of(1L)), 1, 2L, "", 0, 8);
    Page first = SharedSlots.widen(page, 1, 3L, "", 0, 8);
    Page second = SharedSlots.widen(page, 1, 4L, "", 0, 8);
    assertSame(page.cells, first.cells);
    assertNotSame(page.cells, second.cells);
    assertEquals(List.of(2, 2), List.of(first.search(3L, null), second.search(4L, null)));
  }

  @Test
  void searchOfAReplacedPageStopsAtAClearedSlot() {
    Page page =
        SharedSlots.narrow(page(List.of(new Key(0), new Key(1), new Key(2), new Key(3))), 0, 1);
    SharedSlots.clear(page, 0, 1);
    assertEquals(~0, page.search(new Key(1), null));
    assertEquals(~1, SharedSlots.narrow(page, 0, 1).search(new Key(1), null));
  }

  /** The append loses its CAS to an overwrite, which shares its keys, and its retry fails. */
  @Test
  void appendThatLosesLeavesNothingInItsSlot() {
    Map<Key, Value> map = SkipTreeSubject.INSTANCE.map(Key.ENCODING, 16);
    for (int id = 0; id < 5; id++) {
      map.put(new Key(id), new Value(id));
    }
    AtomicInteger swaps = new AtomicInteger();
    Steps.Listener rival =
        isCas -> {
          if (isCas && swaps.get() == 1) {
            map.put(new Key(0), new Value(0));
          }
          swaps.addAndGet(isCas ? 1 : 0);
        };
    Runnable failOnRetry =
        () -> {
          if (swaps.get() == 2) {
            throw new PlantedFailure();
          }
        };
    Runnable append = () -> Steps.watch(rival, () -> map.put(new Key(9), new Value(9)));
    assertThrows(PlantedFailure.class, () -> Key.whenUsed(failOnRetry, append));
    Heap.assertHoldsNothingRemoved(map, Key.class);
  }

  private static Page page(List<Object> sorted) {
    RunBuilder builder = new RunBuilder(null, true, sorted.size());
    sorted.forEach(key -> builder.add(key, ""));
    return new Page(builder.build(), null, null, PageState.OPEN);
  }
}
