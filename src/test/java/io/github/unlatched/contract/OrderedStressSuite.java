package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Value;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stress at the ends of a sorted map. */
public abstract class OrderedStressSuite extends StressSuite {
  private final OrderedSubject subject;

  protected OrderedStressSuite(OrderedSubject subject) {
    super(subject);
    this.subject = subject;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void eachEntryIsPolledExactlyOnce(int nodeSize) throws Exception {
    NavigableMap<Long, Value> queue = subject.map(KeyEncoding.forLongs(), nodeSize);
    AtomicLong clock = new AtomicLong();
    AtomicIntegerArray polls = new AtomicIntegerArray(THREADS * CALLS);
    int burst = 100;
    Threads.run(
        THREADS,
        thread -> {
          for (int round = 0; round < CALLS / burst; round++) {
            for (int call = 0; call < burst; call++) {
              queue.put(clock.getAndIncrement(), new Value(call));
            }
            for (int call = 0; call < burst; call++) {
              // This thread has put more than it has polled, so the map cannot be empty.
              Map.Entry<Long, Value> entry =
                  thread % 3 == 0 ? queue.pollLastEntry() : queue.pollFirstEntry();
              assertEquals(1, polls.incrementAndGet(entry.getKey().intValue()));
            }
          }
        });
    subject.check(queue);
    assertTrue(queue.isEmpty());
    Heap.assertHoldsNothingRemoved(queue, Long.class);
  }
}
