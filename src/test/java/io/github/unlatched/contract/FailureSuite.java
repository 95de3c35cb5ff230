package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Famine;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.OwnJvm;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Calls that fail in the middle. One that returns has taken effect, and one that throws has not.
 */
@Tag("slow")
public abstract class FailureSuite {
  private static final int SEEDS = Math.max(8, Schedules.SEEDS / (Effort.IS_LONG ? 60 : 120));
  private static final KeyType KEYS = KeyType.OPAQUE;

  private final Subject subject;

  protected FailureSuite(Subject subject) {
    this.subject = subject;
  }

  @ParameterizedTest
  @EnumSource(Sabotage.class)
  void failureAtAnyPointOfACallLeavesTheMapWhole(Sabotage sabotage) {
    Set<Sabotage.Outcome> seen = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      long own = seed;
      assertDoesNotThrow(
          () ->
              Sabotage.forEachChance(
                  chance -> {
                    Sabotage.Outcome outcome = strike(sabotage, new SplittableRandom(own), chance);
                    seen.add(outcome);
                    return outcome;
                  }),
          "seed " + seed);
    }
    assertTrue(seen.contains(Sabotage.Outcome.FAILED));
  }

  @Test
  void valueOrFunctionThatThrowsChangesNothing() {
    ConcurrentMap<Object, Object> map = subject.map(KEYS.encoding(), 2);
    Key key = new Key(1);
    map.put(key, "kept");
    Object touchy =
        new Object() {
          @Override
          public boolean equals(Object other) {
            return explode();
          }

          @Override
          public int hashCode() {
            return explode();
          }
        };
    for (Executable call :
        List.<Executable>of(
            () -> map.remove(key, touchy),
            () -> map.replace(key, touchy, "new"),
            () -> map.containsValue(touchy),
            () -> map.computeIfAbsent(new Key(2), same -> explode()),
            () -> map.computeIfPresent(key, (same, value) -> explode()),
            () -> map.merge(key, "new", (value, given) -> explode()),
            () -> map.replaceAll((same, value) -> explode()),
            () -> map.values().removeIf(value -> explode()))) {
      assertThrows(PlantedFailure.class, call);
      assertEquals(Map.of(key, "kept"), map);
      subject.check(map);
    }
  }

  @Test
  void noAcknowledgedUpdateIsLostWhenTheHeapReallyRunsOut() throws Exception {
    OwnJvm.run(this, "exhaustHeap", Famine.JVM_OPTIONS);
  }

  /** Runs in its own JVM, in which most of the library has not yet run when the heap fills. */
  public final void exhaustHeap() throws Exception {
    Map<Key, Key> map = subject.map(Key.ENCODING, Subject.REAL);
    Key[] keys = IntStream.range(0, 3_000).mapToObj(Key::new).toArray(Key[]::new);
    boolean[] present = new boolean[keys.length];
    Famine.run(
        (thread, random) -> {
          int id = random.nextInt(keys.length / Famine.THREADS) * Famine.THREADS + thread;
          boolean adds = random.nextInt(4) > 0;
          Key found = adds ? map.put(keys[id], keys[id]) : map.remove(keys[id]);
          boolean isRight = (found != null) == present[id];
          present[id] = adds;
          return isRight;
        });
    Map<Key, Key> model = new HashMap<>();
    Arrays.stream(keys).filter(key -> present[key.id]).forEach(key -> model.put(key, key));
    assertSameEntries(model, map);
    Arrays.stream(keys).forEach(map::remove);
    subject.check(map);
  }

  private Sabotage.Outcome strike(Sabotage sabotage, SplittableRandom random, int chance) {
    Map<Object, Object> map = subject.map(KEYS.encoding(), 2 + random.nextInt(5));
    Map<Object, Object> model = new TreeMap<>(KEYS.encoding());
    int universe = 2 + random.nextInt(4 << random.nextInt(4));
    double growth = random.nextDouble(0.3, 1);
    Supplier<Object> keys = () -> KEYS.key(random.nextInt(universe));
    for (int step = random.nextInt(3 * universe); step > 0; step--) {
      applyToBoth(subject.anyWideUpdate(keys, growth, random), map, model);
    }
    Operation call =
        subject instanceof OrderedSubject && random.nextInt(4) == 0
            ? Operation.byOrder(keys.get(), random)
            : subject.anyWideUpdate(keys, 0.5, random);
    Object[] result = new Object[1];
    Sabotage.Outcome outcome =
        sabotage.strike(chance, random.nextBoolean(), () -> result[0] = call.apply(map));
    if (outcome != Sabotage.Outcome.FAILED) {
      assertEquals(call.apply(model), result[0], call::toString);
    }
    assertSameEntries(model, map);
    // Later writers finish whatever change of shape the failure left half done.
    for (int number = 0; number < 2 * universe; number++) {
      applyToBoth(Operation.put(KEYS.key(number % universe), new Value(number)), map, model);
    }
    assertSameEntries(model, map);
    subject.check(map);
    Heap.assertHoldsNothingRemoved(map, Key.class);
    return outcome;
  }

  private static void applyToBoth(
      Operation call, Map<Object, Object> map, Map<Object, Object> model) {
    assertEquals(call.apply(model), call.apply(map), call::toString);
  }

  /** The first comparison looks each key up, and the second iterates. */
  private static void assertSameEntries(Map<?, ?> model, Map<?, ?> map) {
    assertEquals(model, map);
    assertEquals(model, new HashMap<>(map));
  }

  static <T> T explode() {
    throw new PlantedFailure();
  }
}
