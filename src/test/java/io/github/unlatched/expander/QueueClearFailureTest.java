package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.Sabotage;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that catches {@code OutOfMemoryError} and clears its queue. */
public class QueueClearFailureTest {
  private final WaitFreeQueue<Object> queue = new WaitFreeQueue<>();
  private Object[] ballast;

  @ParameterizedTest
  @ValueSource(strings = {"clearThatFreesNothing", "clearBehindAWrappedElement"})
  @Tag("slow")
  void firstClearOfAJvmSucceedsOnAHeapThatIsReallyFull(String method) throws Exception {
    OwnJvm.run(this, method, "-Xmx64m", "-XX:+UseG1GC");
  }

  /** Runs in its own JVM. A poll would ask for help after so many empty nodes. */
  public void clearThatFreesNothing() {
    queue.addAll(Collections.nCopies(1_000, this));
    QueueNode node = queue.queue.head();
    for (int emptied = 0; emptied < 20; emptied++) {
      node = node.next;
      node.item = null;
    }
    fillHeapAndClear();
  }

  /** Runs in its own JVM. The first element is as a poll that ran out of memory leaves it. */
  public void clearBehindAWrappedElement() {
    for (int count = 0; count < 10_000; count++) {
      queue.add(new byte[1_000]);
    }
    wrapFirst();
    fillHeapAndClear();
  }

  @Test
  void clearWithNoMemoryAtAllLeavesOnlyAWrappedElement() {
    queue.addAll(List.of(1, 2, 3));
    wrapFirst();
    assertEquals(Sabotage.Outcome.FAILED, Sabotage.NO_MEMORY.strike(0, true, queue::clear));
    assertEquals(List.of(1), List.copyOf(queue));
  }

  private void wrapFirst() {
    queue.queue.takings.tryTake(queue.queue.head().next, new Takings.Taker());
  }

  private void fillHeapAndClear() {
    for (int length : new int[] {1 << 12, 1}) {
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
    try {
      queue.clear();
    } finally {
      ballast = null;
    }
    assertTrue(queue.isEmpty());
  }
}
