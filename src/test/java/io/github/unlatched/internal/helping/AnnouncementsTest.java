package io.github.unlatched.internal.helping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class AnnouncementsTest {
  private final Announcements announcements = new Announcements();
  private final List<Integer> helped = new ArrayList<>();
  private int crowd = 3;

  @Test
  void helperMeetsEveryTaskThatIsAnnouncedAndNoneThatIsWithdrawn() {
    announce(0);
    assertEquals(List.of(0, 1, 2, 3), helped);
    announcements.helpAll();
    assertEquals(4, helped.size());
  }

  @Test
  void slotsOfACrowdThatHasGoneCostNoStepAndAreCollected() {
    int alone = Adversary.beforeEachStep(() -> {}, announcements::helpAll);
    crowd = 400;
    announce(0);
    assertEquals(401, helped.size());
    assertEquals(alone, Adversary.beforeEachStep(() -> {}, announcements::helpAll));
    System.gc();
    assertNull(Heap.find(announcements, WeakReference.class).get());
    announce(0);
    assertEquals(802, helped.size());
  }

  @Test
  void taskInASpareIsStillSeenWhenAnotherSpareIsGivenUp() {
    AtomicBoolean isRunning = new AtomicBoolean();
    Announcements.Task waiting =
        () -> {
          if (isRunning.getAndSet(true)) {
            helped.add(1);
          } else {
            announcements.perform(() -> {});
            announcements.helpAll();
          }
        };
    announcements.perform(
        () -> {
          if (!isRunning.get()) {
            announcements.perform(waiting);
          }
        });
    assertEquals(List.of(1), helped);
  }

  @Test
  void taskIsSeenByEveryHelperWhileOthersComeAndGo() {
    Schedules.forEach(
        Schedules.SEEDS / 10,
        (interleaver, random) -> {
          Announcements shared = new Announcements();
          Runnable call =
              () -> {
                Thread owner = Thread.currentThread();
                int[] runs = {0};
                shared.perform(
                    () -> {
                      if (Thread.currentThread() == owner && ++runs[0] == 1) {
                        shared.helpAll();
                      }
                    });
                assertEquals(2, runs[0]);
              };
          interleaver.run(random, List.of(call, call, call, call));
        });
  }

  /** Each task announces the next while it runs, and the last one helps. */
  private void announce(int number) {
    AtomicBoolean isRunning = new AtomicBoolean();
    announcements.perform(
        () -> {
          if (isRunning.getAndSet(true)) {
            helped.add(number);
          } else if (number < crowd) {
            announce(number + 1);
          } else {
            announcements.helpAll();
          }
        });
  }
}
