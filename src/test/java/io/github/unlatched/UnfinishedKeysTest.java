package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Collections that are read with drafts of their keys, which their owner then finishes. */
class UnfinishedKeysTest {
  /** The collection that this thread has read last, from the moment that its owner is done. */
  private static final ThreadLocal<Object> PUBLISHED = new ThreadLocal<>();

  static List<Map<Key, Integer>> hashed() {
    return List.of(
        new ConcurrentResizableHashMap<>(), new WaitFreeHashMap<>(), new ConcurrentHashTrieMap<>());
  }

  static List<Map<Key, Integer>> ordered() {
    return List.of(
        new ConcurrentSkipTreeMap<>(ByTens.INSTANCE),
        new ConcurrentBurstTrieMap<>(ByTens.INSTANCE));
  }

  static List<Map<Key, Integer>> withoutAnEncoding() {
    return List.of(new ConcurrentSkipTreeMap<>());
  }

  @ParameterizedTest
  @MethodSource("hashed")
  void draftsThatTheOwnerPutsArePlacedUnlessALookupFindsATwin(Map<Key, Integer> map) {
    Edit<Map<Key, Integer>> edit =
        (read, keys) -> {
          List<Key> own = List.of(new Key(100), new Key(200));
          own.forEach(key -> read.put(key, key.id));
          finish(own, 10, 20);
        };
    assertHas(Map.of(0, 0, 10, 1, 20, 200), copy(map, new int[] {0, 10}, edit));
  }

  /** The hook stands for a thread that the owner has started, which reads and once writes. */
  @ParameterizedTest
  @MethodSource("hashed")
  void finishedKeyStaysInViewWhileADraftIsMoved(Map<Key, Integer> map) {
    for (int moment = 0; moment < 20; moment++) {
      int[] usesLeft = {moment};
      Runnable thread =
          () -> {
            Map<Key, Integer> read = published();
            if (read != null) {
              assertFalse(read.isEmpty());
              if (usesLeft[0]-- == 0) {
                read.put(new Key(0), 7);
              }
            }
          };
      Key.whenUsed(thread, () -> copy(map, new int[] {0, 99}, (read, keys) -> finish(keys, 0, 10)));
    }
  }

  @ParameterizedTest
  @MethodSource("ordered")
  void lastOfTheKeysThatEndInATieStands(Map<Key, Integer> map) {
    assertHas(Map.of(11, 1), copy(map, new int[] {0, 10}, (read, keys) -> finish(keys, 10, 11)));
  }

  @ParameterizedTest
  @MethodSource("ordered")
  void removalStandsBesideDraftsThatTie(Map<Key, Integer> map) {
    Edit<Map<Key, Integer>> edit =
        (read, keys) -> {
          read.remove(keys.get(2));
          finish(keys, 0, 10, 20);
        };
    assertHas(Map.of(0, 0, 10, 1), copy(map, new int[] {0, 1, 20}, edit));
  }

  @Test
  void draftThatThrowsOnlyInATieKeepsNoOtherKeyFromTheOwner() {
    Comparator<Key> byUnits =
        (Comparator<Key> & Serializable) (left, right) -> units(left) - units(right);
    Map<Key, Integer> map = new ConcurrentSkipTreeMap<>(ByTens.INSTANCE.thenComparing(byUnits));
    Edit<Map<Key, Integer>> edit =
        (read, keys) -> {
          assertEquals(0, read.get(keys.get(0)));
          finish(keys, 0, 1, 20);
        };
    assertHas(Map.of(0, 0, 1, 1, 20, 2), copy(map, new int[] {0, 9, 20}, edit));
  }

  /** The stream has each key twice, and the owner removes the last. */
  @ParameterizedTest
  @MethodSource({"ordered", "withoutAnEncoding"})
  void repeatsAreToldFromDraftsThatOnlyLookAlike(Map<Key, Integer> map) {
    int count = 12;
    int[] ids = IntStream.range(0, 2 * count).map(index -> index % count * 10).toArray();
    Map<Integer, Integer> expected = new HashMap<>();
    IntStream.range(count, 2 * count - 1).forEach(index -> expected.put(ids[index], index));
    Edit<Map<Key, Integer>> edit =
        (read, keys) -> {
          read.remove(keys.get(2 * count - 1));
          finish(keys, ids);
        };
    for (int seed = 0; seed < 20; seed++) {
      int[] drafts = new SplittableRandom(seed).ints(count, 0, count).toArray();
      assertHas(
          expected, copy(map, IntStream.of(ids).map(id -> drafts[id / 10] * 10).toArray(), edit));
    }
  }

  @Test
  void queueGetsEveryElementThoughADraftThrows() {
    List<Key> elements = keys(3);
    Queue<Key> queue = new ConcurrentPriorityQueue<>(ByTens.INSTANCE);
    queue.addAll(elements);
    Queue<Key> copy =
        copy(queue, elements, new int[] {0, -1, 20}, (read, keys) -> finish(keys, 0, 10, 20));
    assertEquals(elements, List.copyOf(copy));
  }

  @Test
  void queueThatIsInOrderStaysInViewOfOtherThreads() {
    List<Key> elements = keys(3);
    Queue<Key> queue = new ConcurrentPriorityQueue<>(elements);
    Runnable thread =
        () -> {
          Queue<Key> read = published();
          if (read != null) {
            assertEquals(3, read.size());
          }
        };
    Key.whenUsed(thread, () -> copy(queue, elements, new int[] {0, 10, 20}, (read, keys) -> {}));
  }

  /** It throws for a nine. */
  private static int units(Key key) {
    return Objects.checkIndex(key.id % 10, 9);
  }

  private static void assertHas(Map<Integer, Integer> expected, Map<Key, Integer> map) {
    assertEquals(expected.size(), map.size());
    expected.forEach((id, value) -> assertEquals(value, map.get(new Key(id)), "at " + id));
  }

  private static void finish(List<Key> keys, int... ids) {
    for (int index = 0; index < ids.length; index++) {
      keys.get(index).id = ids[index];
    }
  }

  private static List<Key> keys(int count) {
    List<Key> keys = new ArrayList<>();
    IntStream.range(0, count).forEach(index -> keys.add(new Key(10 * index)));
    return keys;
  }

  /** Reads a map in which each draft has its index as its value. */
  private static Map<Key, Integer> copy(
      Map<Key, Integer> map, int[] drafts, Edit<Map<Key, Integer>> edit) {
    List<Key> keys = keys(drafts.length);
    map.clear();
    keys.forEach(key -> map.put(key, key.id / 10));
    return copy(map, keys, drafts, edit);
  }

  private static <C> C copy(C collection, List<Key> keys, int[] drafts, Edit<C> edit) {
    Owner<C> owner = new Owner<>(collection, keys, edit);
    try {
      return assertDoesNotThrow(
          () -> {
            byte[] bytes =
                Streams.write(
                    owner, any -> any instanceof Key ? new Key(drafts[((Key) any).id / 10]) : any);
            return Streams.<Owner<C>>read(bytes).collection;
          });
    } finally {
      PUBLISHED.remove();
    }
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Each test knows its own.
  private static <C> C published() {
    return (C) PUBLISHED.get();
  }

  private interface Edit<C> extends BiConsumer<C, List<Key>>, Serializable {}

  /** It throws for a negative id. */
  private enum ByTens implements KeyEncoding<Key> {
    INSTANCE;

    @Override
    public int length(Key key) {
      return 1;
    }

    @Override
    public int byteAt(Key key, int index) {
      return Objects.checkIndex(key.id, 2_560) / 10;
    }
  }

  private static final class Owner<C> implements Serializable {
    private static final long serialVersionUID = 1;

    final C collection;
    final List<Key> keys;
    final Edit<C> edit;

    Owner(C collection, List<Key> keys, Edit<C> edit) {
      this.collection = collection;
      this.keys = keys;
      this.edit = edit;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      edit.accept(collection, keys);
      PUBLISHED.set(collection);
    }
  }
}
