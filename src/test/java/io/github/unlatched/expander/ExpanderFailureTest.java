package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Famine;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Value;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls on the Expander's clients that run out of memory, at each allocation in turn. */
public class ExpanderFailureTest {
  private static final int[] WORDS = {0, 1, 2};

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void multiWordCasTakesEffectOnlyIfItReturns(boolean persists) {
    long[] updated = {1, 2, 3};
    Sabotage.forEachChance(
        chance -> {
          MultiWordCasArray array = new MultiWordCasArray(3);
          Sabotage.Outcome outcome =
              Sabotage.NO_MEMORY.strike(
                  chance,
                  persists,
                  () -> assertTrue(array.compareAndSet(WORDS, new long[3], updated)));
          long[] expected = outcome == Sabotage.Outcome.FAILED ? new long[3] : updated;
          assertArrayEquals(expected, Arrays.stream(WORDS).mapToLong(array::get).toArray());
          assertTrue(array.compareAndSet(WORDS, expected, new long[] {7, 8, 9}));
          assertArrayEquals(new long[] {7, 8, 9}, array.get(WORDS));
          return outcome;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void offerAndPollTakeEffectOnlyIfTheyReturn(boolean persists) {
    for (int kind = 0; kind < 4; kind++) {
      boolean offers = kind % 2 == 0;
      int patience = kind / 2;
      Sabotage.forEachChance(
          chance -> {
            WaitFreeQueue<Integer> queue = new WaitFreeQueue<>();
            queue.queue = new HelpedQueue(new Announcements(), patience);
            queue.addAll(List.of(1, 2));
            Queue<Integer> model = new ArrayDeque<>(queue);
            Function<Queue<Integer>, Object> call = offers ? any -> any.offer(3) : Queue::poll;
            Object[] result = new Object[1];
            Sabotage.Outcome outcome =
                Sabotage.NO_MEMORY.strike(chance, persists, () -> result[0] = call.apply(queue));
            if (outcome != Sabotage.Outcome.FAILED) {
              assertEquals(call.apply(model), result[0]);
            }
            assertEquals(model.offer(4), queue.offer(4));
            while (!model.isEmpty()) {
              assertEquals(model.poll(), queue.poll());
            }
            assertNull(queue.poll());
            return outcome;
          });
    }
  }

  @Test
  void traversalFinishesAPollThatRanOutOfMemory() {
    Sabotage.forEachChance(
        chance -> {
          WaitFreeQueue<Value> queue = new WaitFreeQueue<>();
          queue.queue = new HelpedQueue(new Announcements(), 0);
          queue.addAll(List.of(new Value(0), new Value(1)));
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, queue::poll);
          Heap.assertHoldsOnly(queue, List.copyOf(queue), Value.class);
          return outcome;
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"pollInFamine", "transferInFamine"})
  @Tag("slow")
  void firstCallsOfAJvmSurviveAHeapThatIsReallyFull(String method) throws Exception {
    OwnJvm.run(this, method, Famine.JVM_OPTIONS);
  }

  /** Runs in its own JVM. Only the slow path allocates, so one of the queues always takes it. */
  public void pollInFamine() throws Exception {
    WaitFreeQueue<Object> quick = new WaitFreeQueue<>(Collections.nCopies(1_000, this));
    WaitFreeQueue<Object> slow = new WaitFreeQueue<>();
    slow.queue = new HelpedQueue(new Announcements(), 0);
    slow.addAll(quick);
    int[] polled = new int[Famine.THREADS];
    Famine.run(
        (thread, random) ->
            (random.nextBoolean() ? quick : slow).poll() == this && ++polled[thread] > 0);
    assertEquals(2_000, quick.size() + slow.size() + Arrays.stream(polled).sum());
  }

  /** Runs in its own JVM. Each thread counts in two words of its own. */
  public void transferInFamine() throws Exception {
    MultiWordCasArray array = new MultiWordCasArray(2 * Famine.THREADS);
    long[] counts = new long[Famine.THREADS];
    Famine.run(
        (thread, random) -> {
          long[] old = {counts[thread], counts[thread]};
          long[] updated = {old[0] + 1, old[1] + 1};
          int[] own = {2 * thread, 2 * thread + 1};
          return array.compareAndSet(own, old, updated) && ++counts[thread] > 0;
        });
    for (int index = 0; index < array.length(); index++) {
      assertEquals(counts[index / 2], array.get(index));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wordKeepsItsValueIfFreeingFails(boolean persists) {
    Sabotage.forEachChance(
        chance -> {
          long[] plain = {1};
          Expander.Word<Long, String> word = new Expander<String>().word(plain, 0);
          word.set(2L, null);
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, persists, word::free);
          assertTrue(word.compareAndSet(2L, null, 3L, null));
          word.free();
          assertEquals(3, plain[0]);
          return outcome;
        });
  }
}
