package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Value;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** More threads than cores, each test with a quantity that must be conserved. */
public abstract class StressSuite {
  private static final int THREADS = 4 * Math.min(8, Runtime.getRuntime().availableProcessors());
  private static final int CALLS = 800_000 / THREADS;

  private final Subject subject;

  protected StressSuite(Subject subject) {
    this.subject = subject;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void transfersConserveTheTotal(int nodeSize) throws Exception {
    ConcurrentMap<Long, Long> accounts = subject.map(KeyEncoding.forLongs(), nodeSize);
    int keys = nodeSize == Subject.REAL ? 2_000 : 60;
    for (long key = 0; key < keys; key++) {
      accounts.put(key, 100L);
    }
    Threads.run(
        THREADS,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int call = 0; call < CALLS; call++) {
            Long money = accounts.remove(random.nextLong(keys));
            if (money != null) {
              accounts.merge(random.nextLong(keys), money / 2, Long::sum);
              accounts.merge(random.nextLong(keys), money - money / 2, Long::sum);
            }
          }
        });
    subject.check(accounts);
    assertEquals(100L * keys, accounts.values().stream().mapToLong(money -> money).sum());
  }

  /** Odd threads fill and drain their own keys; even ones look for the keys that never change. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void steadyKeysAreSeenOnceWhileOthersComeAndGo(int nodeSize) throws Exception {
    Map<Key, Value> map = subject.map(Key.ENCODING, nodeSize);
    int keys = (nodeSize == Subject.REAL ? 400 : 20) * THREADS;
    int gap = 5 * THREADS;
    for (int id = 0; id < keys; id += gap) {
      map.put(new Key(id), new Value(id));
    }
    Threads.run(
        THREADS,
        thread -> {
          for (int round = 0; round < CALLS / (keys / THREADS); round++) {
            if (thread % 2 == 0) {
              assertSteadyKeysSeenOnce(map, keys, gap, thread % 4 == 0);
              continue;
            }
            for (int id = thread; id < keys; id += THREADS) {
              assertNull(map.put(new Key(id), new Value(id)));
            }
            for (int id = thread; id < keys; id += THREADS) {
              assertEquals("v" + id, String.valueOf(map.remove(new Key(id))));
            }
          }
        });
    subject.check(map);
    assertEquals(keys / gap, map.size());
    Heap.assertHoldsNothingRemoved(map, Key.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void eachEntryIsPolledExactlyOnce(int nodeSize) throws Exception {
    assumeTrue(subject instanceof OrderedSubject);
    NavigableMap<Long, Value> queue =
        ((OrderedSubject) subject).map(KeyEncoding.forLongs(), nodeSize);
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

  private void assertSteadyKeysSeenOnce(Map<Key, Value> map, int keys, int gap, boolean down) {
    boolean ordered = subject instanceof OrderedSubject;
    Map<Key, Value> view = ordered && down ? ((NavigableMap<Key, Value>) map).descendingMap() : map;
    BitSet seen = new BitSet();
    int previous = down ? keys : -1;
    for (Key key : view.keySet()) {
      assertTrue(!ordered || (down ? key.id < previous : key.id > previous), "out of order");
      assertTrue(key.id % gap != 0 || !seen.get(key.id), "seen twice");
      seen.set(key.id);
      previous = key.id;
    }
    for (int id = 0; id < keys; id += gap) {
      assertTrue(seen.get(id) && map.containsKey(new Key(id)), "missed");
    }
  }
}
