package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Sabotage;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Calls whose every allocation fails, beside writers that have memory and writers that had none.
 */
public abstract class StarvationSuite {
  private static final int SEEDS = Effort.of(6_000);
  private static final int MAX_FAILURES = 4;
  private static final KeyType KEYS = KeyType.OPAQUE;

  private final Subject subject;

  protected StarvationSuite(Subject subject) {
    this.subject = subject;
  }

  @Test
  final void clearNeedsNoMemoryWhateverFailedCallsLeftHalfDone() {
    forEachSeed(
        scene -> {
          assertTrue(starve(scene.map::clear) <= MAX_FAILURES);
          assertEquals(0, scene.map.size());
          Heap.assertHoldsOnly(scene.map, List.of(), Key.class);
          scene.allowed.clear();
        });
  }

  @Test
  final void clearWithWritesBetweenItsStepsKeepsTheCount() {
    forEachSeed(
        scene -> {
          int odds = 2 << scene.random.nextInt(6);
          int[] writes = {1 + scene.random.nextInt(12)};
          scene.clearBeside(
              () -> {
                if (scene.random.nextInt(odds) == 0 && writes[0]-- > 0) {
                  scene.interfere();
                }
              });
        });
  }

  @Test
  final void clearBetweenTheStepsOfAWriteKeepsTheCount() {
    forEachSeed(
        scene -> {
          for (int round = 0; round < 6; round++) {
            Object key = scene.anyKey();
            Object value = scene.random.nextInt(3) == 0 ? null : new Value(round);
            try {
              Steps.interrupt(
                  scene.random.nextInt(4 << scene.random.nextInt(6)),
                  () -> scene.clearBeside(() -> {}),
                  () -> scene.write(key, value));
            } catch (OutOfMemoryError inHelper) {
              // The clear ran on the writer's thread, and so could fail it as its owner.
            }
            scene.assertCounted();
            scene.fill();
          }
        });
  }

  /** Each failed allocation costs a collection of the whole heap. */
  @Test
  final void loopOfRemovalsDoesNotFailToAllocateForEach() {
    Map<Long, Long> map = subject.map(KeyEncoding.forLongs(), Subject.REAL);
    LongStream.range(0, 4_000).forEach(key -> map.put(64 * key, key));
    int swallowed = 0;
    for (Long key : List.copyOf(map.keySet())) {
      try {
        swallowed += starve(() -> map.remove(key));
      } catch (OutOfMemoryError expected) {
        // Its caller knows, and can stop.
      }
    }
    assertTrue(swallowed < 20, swallowed + " failures");
  }

  @Test
  final void refillAfterAFailureAndAClearCostsWhatAFirstFillDoes() {
    Map<Long, Long> map = subject.map(KeyEncoding.forLongs(), Subject.REAL);
    long first = bytesToFill(map);
    LongStream.range(0, 20_000)
        .forEach(
            key -> {
              for (int chance = 0; chance < 8 && !map.containsKey(-64 * key); chance++) {
                Sabotage.NO_MEMORY.strike(chance, true, () -> map.put(-64 * key, key));
              }
            });
    map.clear();
    long again = bytesToFill(map);
    assertTrue(again < 3 * first, again + " bytes against " + first);
  }

  private static long bytesToFill(Map<Long, Long> map) {
    long before = Heap.allocated();
    LongStream.range(0, 5_000).forEach(key -> map.put(64 * key, key));
    return Heap.allocated() - before;
  }

  /** Runs a call with no memory, and returns how often it asked for some. */
  protected static int starve(Runnable call) {
    return starve(call, () -> {});
  }

  private static int starve(Runnable call, Runnable beforeStep) {
    int[] failures = {0};
    Steps.watch(
        new Steps.Listener() {
          @Override
          public void beforeStep(boolean isCas) {
            beforeStep.run();
          }

          @Override
          public void atAllocation() {
            failures[0]++;
            throw new OutOfMemoryError("planted");
          }
        },
        call);
    return failures[0];
  }

  private void forEachSeed(Consumer<Scene> trial) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = new Scene(new SplittableRandom(seed));
      try {
        scene.fill();
        trial.accept(scene);
        scene.assertWhole();
      } catch (AssertionError | OutOfMemoryError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
  }

  private final class Scene {
    final SplittableRandom random;
    final Map<Object, Object> map;
    final int universe;

    /** The one value that each key may have. */
    final Map<Object, Object> allowed = new HashMap<>();

    Scene(SplittableRandom random) {
      this.random = random;
      this.map = subject.map(KEYS.encoding(), 2 + random.nextInt(5));
      this.universe = 2 + random.nextInt(8 << random.nextInt(4));
    }

    Object anyKey() {
      return KEYS.key(random.nextInt(universe));
    }

    void fill() {
      for (int count = random.nextInt(2 * universe); count > 0; count--) {
        write(anyKey(), new Value(count));
      }
      for (int count = random.nextInt(universe); count > 0; count--) {
        writeAndPerhapsFail();
      }
    }

    void write(Object key, Object value) {
      if (value == null) {
        map.remove(key);
      } else {
        map.put(key, value);
      }
      allowed.put(key, value);
    }

    void writeAndPerhapsFail() {
      Object key = anyKey();
      Object value = random.nextBoolean() ? null : new Value(0);
      Sabotage.NO_MEMORY.strike(random.nextInt(30), true, () -> write(key, value));
    }

    void interfere() {
      int choice = random.nextInt(8);
      if (choice == 0) {
        clearBeside(() -> {});
      } else if (choice < 4) {
        writeAndPerhapsFail();
      } else {
        write(anyKey(), new Value(choice));
      }
    }

    /**
     * A clear that has lost a race may need memory. One that returns has removed the old values.
     */
    void clearBeside(Runnable beforeStep) {
      Map<Object, Object> old = new HashMap<>(allowed);
      try {
        assertTrue(starve(map::clear, beforeStep) <= MAX_FAILURES);
        old.forEach((key, value) -> allowed.compute(key, (same, now) -> now == value ? null : now));
      } catch (OutOfMemoryError lost) {
        // What is left must still be counted.
      }
    }

    void assertCounted() {
      Map<Object, Object> left = new HashMap<>();
      map.forEach(left::put);
      left.forEach((key, value) -> assertSame(allowed.get(key), value));
      assertEquals(left.size(), map.size());
      assertEquals(left, map);
    }

    /** Later writers finish whatever change of shape was left half done. */
    void assertWhole() {
      assertCounted();
      for (int number = 0; number < 2 * universe; number++) {
        write(KEYS.key(number % universe), new Value(number));
      }
      assertEquals(allowed, map);
      subject.check(map);
      Heap.assertHoldsNothingRemoved(map, Key.class);
    }
  }
}
