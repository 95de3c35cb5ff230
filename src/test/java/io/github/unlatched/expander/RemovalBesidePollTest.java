package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Sabotage;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A poll that runs out of memory may leave its element wrapped, where no single CAS takes it. */
class RemovalBesidePollTest {
  @Test
  void removalAfterAFailedPollTakesEffectOnlyIfItReturns() {
    Sabotage.forEachChance(
        pollsChance -> {
          WaitFreeQueue<Integer> queue = queue();
          Sabotage.Outcome poll = Sabotage.NO_MEMORY.strike(pollsChance, true, queue::poll);
          if (poll == Sabotage.Outcome.FAILED) {
            Leash.run(() -> queue.remove(1));
            assertEquals(List.of(2), List.copyOf(queue));
            Sabotage.forEachChance(chance -> removeAfterFailedPoll(pollsChance, chance));
          }
          return poll;
        });
  }

  private static Sabotage.Outcome removeAfterFailedPoll(int pollsChance, int chance) {
    WaitFreeQueue<Integer> queue = queue();
    Iterator<Integer> elements = queue.iterator();
    elements.next();
    Sabotage.NO_MEMORY.strike(pollsChance, true, queue::poll);
    Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, elements::remove);
    assertEquals(
        outcome == Sabotage.Outcome.FAILED ? List.of(1, 2) : List.of(2), List.copyOf(queue));
    return outcome;
  }

  /** Its polls take the slow path at once. */
  private static WaitFreeQueue<Integer> queue() {
    WaitFreeQueue<Integer> queue = new WaitFreeQueue<>();
    queue.queue = new HelpedQueue(new Announcements(), 0);
    queue.addAll(List.of(1, 2));
    return queue;
  }
}
