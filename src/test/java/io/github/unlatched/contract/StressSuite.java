package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** More threads than cores, each test with a quantity that must be conserved. */
public abstract class StressSuite {
  static final int THREADS = 4 * Math.min(8, Runtime.getRuntime().availableProcessors());
  static final int CALLS = Effort.of(800_000) / THREADS;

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

  /** Each thread moves its own keys, whose ids are its number above a multiple of the stride. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void noKeyIsLostWhileThreadsRemoveChangeAndPutThem(int nodeSize) throws Exception {
    Map<Key, Key> map = subject.map(nodeSize == 5 ? MovingKeys.FOUR_BYTES : Key.ENCODING, nodeSize);
    int each = nodeSize == Subject.REAL ? 100 : 8;
    int stride = THREADS + 1;
    List<Key> keys = new ArrayList<>();
    for (int index = 0; index < each * stride; index++) {
      keys.add(new Key(index / stride * 4 * stride + index % stride));
    }
    keys.forEach(key -> map.put(key, key));
    Threads.run(
        THREADS,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          Set<Integer> ids = new HashSet<>();
          for (int index = thread; index < keys.size(); index += stride) {
            ids.add(keys.get(index).id);
          }
          for (int call = 0; call < CALLS / 8; call++) {
            Key key = keys.get(random.nextInt(each) * stride + thread);
            int id = random.nextInt(4 * each) * stride + thread;
            if (!ids.contains(id) && map.remove(key) != null) { // A removal may miss.
              ids.remove(key.id);
              ids.add(id);
              key.id = id;
              assertNull(map.put(key, key));
            }
            if (call % (4 * each) == 0) {
              assertUnmovedKeysSeenOnce(map, each, thread % 2 == 0);
            }
          }
        });
    subject.check(map);
    assertEquals(keys.size(), map.size());
    keys.forEach(key -> assertSame(key, map.get(new Key(key.id))));
  }

  /** The keys that no thread owns are those just below a multiple of the stride. */
  private void assertUnmovedKeysSeenOnce(Map<Key, Key> map, int count, boolean down) {
    boolean ordered = subject instanceof OrderedSubject;
    Map<Key, Key> view = ordered && down ? ((NavigableMap<Key, Key>) map).descendingMap() : map;
    List<Key> seen = Leash.list(view.keySet(), THREADS * CALLS);
    seen.removeIf(key -> key.id % (THREADS + 1) != THREADS);
    if (!ordered) {
      seen.sort(null);
    } else if (down) {
      Collections.reverse(seen);
    }
    assertEquals(count, seen.size(), "keys left alone");
    for (int index = 1; index < count; index++) {
      assertTrue(seen.get(index - 1).id < seen.get(index).id, "repeated or out of order");
    }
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
