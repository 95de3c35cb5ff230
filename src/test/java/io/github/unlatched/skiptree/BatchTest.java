package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BatchTest {
  private final ConcurrentSkipTreeMap<Object, Object> map =
      new ConcurrentSkipTreeMap<>(Map.of("a", 100L, "c", 300L));

  @Test
  void conditionsAreByEqualsAndOfTheMapBeforeAnyWrite() {
    Batch<Object, Object> move =
        map.batch().remove("c").put("b", 1).expect("c", Long.valueOf(300)).expect("b", null);
    assertTrue(move.commit());
    assertEquals(Map.of("a", 100L, "b", 1), map);
    assertFalse(move.commit());
    assertFalse(map.batch().expect("a", 5L).put("a", 6).expect("a", 100L).commit());
    assertFalse(map.batch().expect("a", 100L).put("a", 6).expect("a", null).remove("a").commit());
    assertTrue(map.batch().commit());
    assertEquals(Map.of("a", 100L, "b", 1), map);
  }

  @Test
  void lastWriteToAKeyWinsAndTheStoredKeyStaysUnlessItIsRemoved() {
    String stored = (String) map.firstKey();
    String equal = new String("a");
    assertTrue(map.batch().put(equal, 1).commit());
    assertSame(stored, map.firstKey());
    assertTrue(
        map.batch().remove(equal).put("d", 1).put(equal, 2).remove("d").put("b", 3).commit());
    assertEquals(Map.of("a", 2, "b", 3, "c", 300L), map);
    assertSame(equal, map.firstKey());
  }

  /** Numbers that differ only in scale are one key, so the text shows which object was kept. */
  @Test
  void batchLeavesTheKeyObjectsThatItsCallsInTurnWould() {
    for (int seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      ConcurrentSkipTreeMap<BigDecimal, Integer> actual =
          Trees.map(
              seed % 2 == 0 ? null : (Comparator<BigDecimal>) BigDecimal::compareTo, 2 + seed % 5);
      Map<BigDecimal, Integer> expected = new TreeMap<>();
      for (int round = 0; round < 10; round++) {
        Batch<BigDecimal, Integer> batch = actual.batch();
        for (int call = random.nextInt(12); call > 0; call--) {
          BigDecimal key =
              BigDecimal.valueOf(random.nextInt(1 + seed % 12)).setScale(random.nextInt(4));
          int kind = random.nextInt(4);
          if (kind == 0) {
            batch.expect(key, actual.get(key));
          } else if (kind == 1) {
            batch.remove(key);
            expected.remove(key);
          } else {
            batch.put(key, call);
            expected.put(key, call);
          }
        }
        assertTrue(batch.commit());
        assertEquals(expected.toString(), actual.toString(), "seed " + seed);
        SkipTreeSubject.INSTANCE.checkSequential(actual);
      }
    }
  }

  @Test
  void badInputChangesNothing() {
    assertThrows(NullPointerException.class, () -> map.batch().put(null, 1));
    assertThrows(NullPointerException.class, () -> map.batch().put("a", null));
    assertThrows(NullPointerException.class, () -> map.batch().remove(null));
    assertThrows(NullPointerException.class, () -> map.batch().expect(null, 1));
    assertThrows(ClassCastException.class, map.batch().put("b", 1).put(1, 1)::commit);
    assertThrows(ClassCastException.class, map.batch().put(1, 1).put(2, 2)::commit);
    assertEquals(Map.of("a", 100L, "c", 300L), map);
    map.clear();
    assertThrows(ClassCastException.class, map.batch().put(new Object(), 1)::commit);
    assertTrue(map.isEmpty());
  }

  @Test
  void batchesOfAnySizeAgreeWithATreeMap() {
    ConcurrentSkipTreeMap<Integer, Integer> large = new ConcurrentSkipTreeMap<>();
    Map<Integer, Integer> model = new TreeMap<>();
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < Effort.of(240); round++) {
      Batch<Integer, Integer> batch = large.batch();
      int span = 2 << random.nextInt(16);
      int start = random.nextInt(20_000);
      for (int count = random.nextInt(2 << random.nextInt(16)); count > 0; count--) {
        int key = start + random.nextInt(span);
        if (round % 2 == 0) {
          batch.put(key, count);
          model.put(key, count);
        } else {
          batch.remove(key);
          model.remove(key);
        }
      }
      assertTrue(batch.commit());
      assertEquals(model.size(), large.size());
      SkipTreeSubject.INSTANCE.checkSequential(large);
    }
    assertEquals(model, large);
  }

  @Test
  void removingARangeTakesLinearTime() {
    ConcurrentSkipTreeMap<Integer, Integer> tiny =
        SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 4);
    IntStream.range(0, 20_000).forEach(key -> tiny.put(key, key));
    Batch<Integer, Integer> batch = tiny.batch();
    IntStream.range(100, 19_900).forEach(batch::remove);
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, batch::commit);
    assertTrue(steps[0] < 400 * 20_000, steps[0] + " steps");
    SkipTreeSubject.INSTANCE.checkSequential(tiny);
  }

  @Test
  void leavesThatDieTogetherAreNotPinnedByAnIdleIterator() {
    ConcurrentSkipTreeMap<Integer, Integer> window =
        SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 4);
    IntStream.range(0, 48).forEach(key -> window.put(key, key));
    Iterator<Integer> idle = window.keySet().iterator();
    long early = 0;
    for (int round = 0; round < 2_000; round++) {
      Batch<Integer, Integer> slide = window.batch();
      IntStream.range(12 * round, 12 * round + 12)
          .forEach(key -> slide.remove(key).put(key + 48, 0));
      slide.commit();
      early = round == 200 ? Heap.bytes(idle) : early;
    }
    assertTrue(Heap.bytes(idle) < 1.5 * early, Heap.bytes(idle) + " after " + early);
  }

  @Test
  void batchThatRunsOutOfMemoryLetsGoOfItsLeavesWithoutAny() {
    Sabotage.forEachChance(
        chance -> {
          ConcurrentSkipTreeMap<Integer, Object> tiny =
              SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 2);
          IntStream.range(0, 8).forEach(key -> tiny.put(key, key));
          Batch<Integer, Object> batch = tiny.batch().put(0, new Value(0)).put(7, new Value(7));
          Sabotage.Outcome outcome = Sabotage.NO_MEMORY.strike(chance, true, batch::commit);
          Heap.assertHoldsNothingRemoved(tiny, Value.class);
          assertEquals(outcome == Sabotage.Outcome.FAILED, tiny.get(0).equals(0));
          return outcome;
        });
  }

  @Test
  void whatAHelperMeetsIsThrownInTheCaller() {
    Object touchy =
        new Object() {
          @Override
          public boolean equals(Object other) {
            throw new PlantedFailure();
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      ConcurrentSkipTreeMap<Integer, Object> tiny =
          SkipTreeSubject.INSTANCE.map(KeyEncoding.forIntegers(), 2);
      IntStream.range(0, 8).forEach(key -> tiny.put(key, key));
      Executable commit = tiny.batch().put(0, "lost").expect(7, touchy)::commit;
      hasStopped =
          Steps.interrupt(
              stop, () -> tiny.put(1, 1L), () -> assertThrows(PlantedFailure.class, commit));
      assertEquals(0, tiny.get(0));
      SkipTreeSubject.INSTANCE.check(tiny);
    }
  }

  @Test
  void commitEndsAndLeavesTheMapWholeUnderAnOrderThatContradictsItself() {
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Comparator<Integer>> orders =
          List.of((a, b) -> a < b ? -1 : 1, (a, b) -> a - b, (a, b) -> random.nextInt(3) - 1);
      ConcurrentSkipTreeMap<Integer, Integer> unruly =
          Trees.map(orders.get(seed % 3), 2 + seed % 5);
      random.ints(30).forEach(key -> unruly.put(key, key));
      List<Integer> before = List.copyOf(unruly.keySet());
      Batch<Integer, Integer> batch = unruly.batch();
      random.ints(8).forEach(key -> batch.put(key, key));
      try {
        Leash.run(batch::commit);
      } catch (IllegalArgumentException contradiction) {
        refused++;
        assertEquals(before, List.copyOf(unruly.keySet()));
      }
      List<Integer> after = List.copyOf(unruly.keySet());
      assertTrue(after.containsAll(before));
      assertEquals(after.size(), unruly.size());
    }
    assertTrue(refused > 0);
  }
}
