package io.github.unlatched.hashtrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.HashedMapSuite;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap.Handle;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashTrieMapTest extends HashedMapSuite {
  HashTrieMapTest() {
    super(new HashTrieSubject());
  }

  @Override
  protected <K, V> Map<K, V> copyOf(Map<K, V> entries) {
    return new ConcurrentHashTrieMap<>(entries);
  }

  @Test
  void handleFollowsItsMappingUntilItIsRemoved() {
    ConcurrentHashTrieMap<String, Long> map = new ConcurrentHashTrieMap<>();
    assertNull(map.handle("a"));
    assertThrows(NullPointerException.class, () -> map.handle(null));
    map.put("a", 1000L);
    Handle<Long> handle = map.handle("a");
    assertFalse(handle.compareAndSet(999L, 0L));
    assertTrue(handle.compareAndSet(1000L, 1001L));
    assertThrows(NullPointerException.class, () -> handle.compareAndSet(1001L, null));
    assertEquals(1001, map.put("a", 5L));
    assertEquals(5, handle.get());
    assertFalse(handle.isRemoved());
    map.clear();
    map.put("a", 5L);
    assertTrue(handle.isRemoved());
    assertNull(handle.get());
    assertFalse(handle.compareAndSet(5L, 6L));
    assertEquals(Map.of("a", 5L), map);
  }

  @Test
  void traversalReturnsNoKeyTwiceThoughItLeavesAndReturnsAtAnyStep() {
    boolean wasInterrupted = true;
    for (int step = 0; wasInterrupted; step++) {
      Map<Integer, Integer> map = new ConcurrentHashTrieMap<>();
      IntStream.range(0, 4).forEach(key -> map.put(key, key));
      List<Integer> seen = new ArrayList<>();
      wasInterrupted =
          Steps.interrupt(
              step, () -> map.put(0, map.remove(0)), () -> map.keySet().forEach(seen::add));
      assertEquals(Set.copyOf(seen).size(), seen.size(), seen::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void hotCounterIsExactWhileItsNodeIsMovedAbout(int nodeSize) throws Exception {
    HashTrieSubject subject = new HashTrieSubject();
    ConcurrentHashTrieMap<Key, Long> map = subject.map(Key.ENCODING, nodeSize);
    map.put(new Key(0), 0L);
    Handle<Long> hits = map.handle(new Key(0));
    Threads.run(
        4,
        thread -> {
          for (int round = 0; round < 200; round++) {
            IntStream.range(0, 100).forEach(id -> map.put(new Key(1 + thread + 4 * id), 0L));
            IntStream.range(0, 100).forEach(id -> increment(hits));
            IntStream.range(0, 100).forEach(id -> map.remove(new Key(1 + thread + 4 * id)));
          }
        });
    assertSame(hits, map.handle(new Key(0)));
    assertEquals(Map.of(new Key(0), 80_000L), map);
    subject.check(map);
  }

  @Test
  void handleOfARemovedMappingKeepsNoOther() {
    ConcurrentHashTrieMap<Integer, Integer> map = new ConcurrentHashTrieMap<>();
    map.put(0, 0);
    Handle<Integer> handle = map.handle(0);
    for (int key = 0; key < 1000; key++) {
      map.put(key + 1, 0);
      map.remove(key);
    }
    assertTrue(Heap.bytes(handle) < 200);
  }

  /** Two removers have stopped just after marking the heads of full chains. */
  @Test
  void removalFinishesBesideChainsThatMarksHide() {
    ConcurrentHashTrieMap<Integer, Integer> map = new ConcurrentHashTrieMap<>();
    int[] room = {4, 4, 1};
    int alone = 0;
    for (int key = 0; map.size() < 9; key++) {
      int slot = Shape.DEFAULT.slotOf(HashedStore.hashOf(key), Shape.DEFAULT.bits);
      if (slot < room.length && room[slot]-- > 0) {
        map.put(key, 0);
        alone = slot == 2 ? key : alone;
      }
    }
    for (int slot = 0; slot < 2; slot++) {
      Node<?> head = (Node<?>) ((Object[]) map.store.root[0])[slot];
      assertTrue(head.replaceValue(head.get(), null));
      head.mark();
    }
    int key = alone;
    assertTrue(Steps.interrupt(0, () -> assertEquals(0, map.remove(key)), map::size));
  }

  @Test
  void newKeySetCanBeAddedTo() {
    Set<String> set = ConcurrentHashTrieMap.newKeySet();
    assertTrue(set.add("a") && !set.add("a") && set.equals(Set.of("a")));
  }

  @Test
  void keyViewAddsWithItsValue() {
    ConcurrentHashTrieMap<String, Integer> map = new ConcurrentHashTrieMap<>();
    map.keySet(7).add("a");
    assertEquals(Map.of("a", 7), map);
    assertEquals(1, map.mappingCount());
  }

  private static boolean increment(Handle<Long> counter) {
    for (Long count = counter.get(); count != null; count = counter.get()) {
      if (counter.compareAndSet(count, count + 1)) {
        return true;
      }
    }
    return false;
  }
}
