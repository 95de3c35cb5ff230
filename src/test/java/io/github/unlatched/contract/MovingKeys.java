package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Interleaver;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A scene of {@link InterleavingSuite}, in which threads remove keys, change them and put them
 * again. Each key is its own value, and no id is used twice. One thread moves at a time, so they
 * share the records here without locks.
 */
final class MovingKeys {
  /** Unlike {@link Key#ENCODING}, no subject takes this for the natural order. */
  static final KeyEncoding<Key> FOUR_BYTES =
      new KeyEncoding<>() {
        @Override
        public int length(Key key) {
          return Integer.BYTES;
        }

        @Override
        public int byteAt(Key key, int index) {
          return ((key.id ^ Integer.MIN_VALUE) >>> (24 - 8 * index)) & 0xFF;
        }
      };

  private static final int GAP = 64;

  private final Subject subject;
  private final SplittableRandom random;
  private final boolean isOrdered;
  private final Map<Key, Key> map;
  private final int span;
  private final Set<Integer> usedIds = new HashSet<>();
  private final Set<Key> present = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Key> steady = Collections.newSetFromMap(new IdentityHashMap<>());

  MovingKeys(Subject subject, SplittableRandom random) {
    this.subject = subject;
    this.random = random;
    isOrdered = subject instanceof OrderedSubject;
    map = subject.map(random.nextBoolean() ? Key.ENCODING : FOUR_BYTES, 2 + random.nextInt(5));
    span = GAP * (3 + random.nextInt(4 << random.nextInt(4)));
    for (int id = 0; id < span; id += GAP) {
      add(new Key(0), id);
    }
  }

  /** Races two or three writers, a reader and a traversal, then checks the map. */
  void race(Interleaver interleaver, boolean descends) {
    List<Key> before = sorted();
    steady.clear();
    steady.addAll(before);
    int start = random.nextInt(before.size() + 1);
    int[] near =
        before.subList(Math.max(0, start - 3), Math.min(before.size(), start + 3)).stream()
            .mapToInt(key -> key.id)
            .toArray();
    List<Key> seen = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>();
    tasks.add(() -> traverse(descends, seen));
    tasks.add(() -> read(anyOf(near)));
    for (int writer = 2 + random.nextInt(2); writer > 0; writer--) {
      tasks.add(
          () -> {
            for (int call = 1 + random.nextInt(3); call > 0; call--) {
              write(anyOf(near));
            }
          });
    }
    Collections.rotate(tasks, random.nextInt(tasks.size())); // The first may stall.
    tasks.replaceAll(task -> () -> Key.whenUsed(() -> Steps.step(false), task));
    interleaver.run(random, tasks);
    Leash.run(this::check);
    before.removeIf(key -> !steady.contains(key));
    seen.removeIf(key -> !steady.contains(key));
    if (!isOrdered) {
      seen.sort(null);
    } else if (descends) {
      Collections.reverse(before);
    }
    assertEquals(before, seen, "the keys left alone");
  }

  private void traverse(boolean descends, List<Key> seen) {
    Map<Key, Key> view = descends ? ((NavigableMap<Key, Key>) map).descendingMap() : map;
    if (random.nextBoolean()) {
      seen.addAll(Leash.list(view.keySet(), 1_000));
    } else {
      view.forEach((key, value) -> seen.add(key));
    }
  }

  /** A lookup that overlaps a change may miss, but it gives no entry that was never put. */
  private void read(int id) {
    Key found = map.get(new Key(id));
    assertTrue(!steady.contains(found) || found.id == id, "found another key's value");
    if (isOrdered) {
      NavigableMap<Key, Key> sorted = (NavigableMap<Key, Key>) map;
      Map.Entry<Key, Key> entry =
          random.nextBoolean() ? sorted.lowerEntry(new Key(id)) : sorted.higherEntry(new Key(id));
      if (entry != null) {
        assertSame(entry.getKey(), entry.getValue());
      }
    }
  }

  private void write(int id) {
    int choice = random.nextInt(8);
    if (choice < 2) {
      add(new Key(0), id + random.nextInt(-GAP, GAP));
      return;
    }
    Key key = choice == 2 && isOrdered ? poll() : map.remove(new Key(id));
    if (key == null) {
      return;
    }
    assertTrue(present.remove(key), "a key was removed twice");
    steady.remove(key);
    if (choice < 7) {
      add(
          key,
          random.nextBoolean() ? random.nextInt(-span, 2 * span) : id + random.nextInt(-99, 99));
    }
  }

  private Key poll() {
    NavigableMap<Key, Key> sorted = (NavigableMap<Key, Key>) map;
    Map.Entry<Key, Key> entry =
        random.nextBoolean() ? sorted.pollFirstEntry() : sorted.pollLastEntry();
    return entry == null ? null : entry.getKey();
  }

  private void add(Key key, int wantedId) {
    int id = wantedId;
    while (!usedIds.add(id)) {
      id++;
    }
    key.id = id;
    present.add(key);
    Steps.step(false);
    assertNull(map.put(key, key), "a new key was taken for another");
  }

  private void check() {
    subject.check(map);
    List<Key> found = Leash.list(map.keySet(), present.size());
    if (!isOrdered) {
      found.sort(null);
    }
    assertEquals(sorted(), found);
    found.forEach(key -> assertSame(key, map.get(new Key(key.id))));
    assertEquals(present.size(), map.size());
    Heap.assertHoldsNothingRemoved(map, Key.class);
  }

  private List<Key> sorted() {
    List<Key> keys = new ArrayList<>(present);
    keys.sort(null);
    return keys;
  }

  private int anyOf(int[] ids) {
    return ids.length == 0 ? 0 : ids[random.nextInt(ids.length)];
  }
}
