package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A call stops at each of its steps in turn, while another changes what it has read. */
class InterruptedCallsTest {
  /** The peek may note a place in a node that has just been rebuilt, and so keeps old leaves. */
  @Test
  void peekKeepsNothingThatIsRemovedMeanwhile() {
    Steps.forEachStep(
        stop -> {
          NavigableMap<byte[], Value> map =
              BurstTrieSubject.INSTANCE.map(KeyEncoding.forBytes(), 4);
          IntStream.range(0, 12).forEach(id -> map.put(new byte[] {(byte) id}, new Value(id)));
          Runnable removals =
              () -> IntStream.range(4, 12).forEach(id -> map.remove(new byte[] {(byte) id}));
          boolean hasStopped = Steps.interrupt(stop, removals, map::firstEntry);
          map.remove(new byte[] {0});
          Heap.assertHoldsNothingRemoved(map, byte[].class);
          return hasStopped;
        });
  }

  @Test
  void navigationIsNotMisledByAKeyThatIsRemovedAndChangedDuringItsSearch() {
    Steps.forEachStep(
        stop -> {
          NavigableMap<byte[], Integer> map =
              BurstTrieSubject.INSTANCE.map(KeyEncoding.forBytes(), 8);
          map.put(new byte[] {1}, -1); // So the others tie in their prefixes, and are compared.
          IntStream.range(0, 7).forEach(id -> map.put(zerosAnd(id), id));
          byte[] reused = map.ceilingKey(zerosAnd(3));
          Runnable reuse =
              () -> {
                map.remove(reused);
                Arrays.fill(reused, (byte) 9);
              };
          return Steps.interrupt(
              stop, reuse, () -> assertEquals(5, map.ceilingEntry(zerosAnd(5)).getValue()));
        });
  }

  @Test
  void replaceAllReachesEveryKeyThoughItsLeafChanges() {
    Steps.forEachStep(
        stop -> {
          Map<String, Integer> map = ConcurrentBurstTrieMap.forStrings();
          map.putAll(Map.of("a", 0, "b", 0, "c", 0));
          boolean hasStopped =
              Steps.interrupt(stop, () -> map.remove("c"), () -> map.replaceAll((key, old) -> 1));
          map.remove("c");
          assertEquals(Map.of("a", 1, "b", 1), map);
          return hasStopped;
        });
  }

  /** The iterator stands in a leaf that the removals freeze, so it must help. */
  @Test
  void iteratorFinishesAtWhicheverStepARebuildStops() {
    Steps.forEachStep(
        stop -> {
          Map<Key, Integer> map = BurstTrieSubject.INSTANCE.map(Key.ENCODING, 2);
          IntStream.range(0, 10).forEach(id -> map.put(new Key(id), id));
          Iterator<Integer> values = map.values().iterator();
          IntStream.range(0, 4).forEach(any -> values.next());
          List<Integer> seen = new ArrayList<>();
          Runnable rest = () -> values.forEachRemaining(seen::add);
          Runnable removals = () -> IntStream.of(5, 6, 7).forEach(id -> map.remove(new Key(id)));
          boolean hasStopped = Steps.interrupt(stop, rest, removals);
          rest.run();
          seen.removeAll(List.of(5, 6, 7));
          assertEquals(List.of(4, 8, 9), seen);
          return hasStopped;
        });
  }

  /** A leaf may change just as the scan leaves it, and its node with it. */
  @Test
  void scanMissesNoKeyAtWhicheverStepTheLeavesChange() {
    Steps.forEachStep(
        stop -> {
          Map<Key, Integer> map = BurstTrieSubject.INSTANCE.map(Key.ENCODING, 2);
          Runnable puts = () -> IntStream.range(0, 8).forEach(id -> map.put(new Key(id), id));
          puts.run();
          List<Integer> seen = new ArrayList<>();
          boolean hasStopped =
              Steps.interrupt(
                  stop, puts, () -> map.values().iterator().forEachRemaining(seen::add));
          assertEquals(List.of(0, 1, 2, 3, 4, 5, 6, 7), seen, "stop " + stop);
          return hasStopped;
        });
  }

  private static byte[] zerosAnd(int last) {
    byte[] key = new byte[20];
    key[key.length - 1] = (byte) last;
    return key;
  }
}
