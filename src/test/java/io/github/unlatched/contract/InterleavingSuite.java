package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.History;
import io.github.unlatched.testing.Interleaver;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Seeded schedules of a few threads on tiny nodes. Unlike Lincheck it draws a new state and new
 * calls for every schedule, stalls threads, and looks inside the map afterwards. {@code -Dseeds=N}
 * tries more.
 */
@Tag("slow")
public abstract class InterleavingSuite {
  /** The thorough profile sets many more. */
  private static final int SEEDS =
      Integer.getInteger("seeds", Schedules.SEEDS / (Effort.IS_LONG ? 2 : 4));

  private static final int ROUNDS = 4;
  private static final KeyType[] KEY_TYPES = {KeyType.OPAQUE, KeyType.LONG, KeyType.STRING};

  private final Subject subject;
  private final List<String> changesOfShape;
  private final Set<String> stoppedIn = new HashSet<>();

  /** Takes the methods, as {@code Class.method}, inside each of which some thread must stop. */
  protected InterleavingSuite(Subject subject, String... changesOfShape) {
    this.subject = subject;
    this.changesOfShape = List.of(changesOfShape);
  }

  @Test
  void callsAreLinearizableAndLeaveNothingBehind() {
    forEachSeed(seeds(), Scene::raceCalls);
  }

  /** Needs no threads, so it can afford the many interruptions that defeat a weak validation. */
  @Test
  void readIsLinearizableWithWritesBetweenItsSteps() {
    forEachSeed(seeds(), Scene::interruptReads);
  }

  @Test
  void iteratorsReturnSteadyKeysOnce() {
    forEachSeed(seeds() / 3, Scene::raceIterator);
  }

  @Test
  void clearRemovesSteadyKeysAndKeepsTheCount() {
    forEachSeed(seeds() / 6, Scene::raceClear);
  }

  @Test
  void keysMayChangeAsSoonAsTheyAreRemoved() {
    raceMovingKeys(false);
  }

  /** The other calls run inside the stopped one's step, so they cannot be waiting for it. */
  @Test
  void othersFinishAtWhicheverStepAThreadStops() {
    for (int seed = 0; seed < seeds() / 20; seed++) {
      int stop = 0;
      while (new Scene(null, new SplittableRandom(seed)).stopAt(stop)) {
        stop++;
      }
    }
    if (Effort.IS_LONG) { // A few seeds do not reach them all.
      List<String> missed = new ArrayList<>(changesOfShape);
      missed.removeAll(stoppedIn);
      assertEquals(List.of(), missed);
    }
  }

  /** Returns the number of seeds. A subject whose calls are long may take fewer. */
  protected int seeds() {
    return SEEDS;
  }

  /** Returns a call that looks for a key or near it. A collection may add its own. */
  protected Operation anyRead(Object key, SplittableRandom random) {
    return subject instanceof OrderedSubject ? Operation.byOrder(key, random) : Operation.get(key);
  }

  void raceMovingKeys(boolean descends) {
    Schedules.forEach(
        seeds() / 60,
        (interleaver, random) -> {
          MovingKeys scene = new MovingKeys(subject, random);
          for (int round = 0; round < ROUNDS; round++) {
            scene.race(interleaver, descends);
          }
        });
  }

  private void forEachSeed(int seeds, Consumer<Scene> race) {
    Schedules.forEach(
        seeds,
        (interleaver, random) -> {
          Scene scene = new Scene(interleaver, random);
          // Later rounds start from whatever lag the earlier ones left.
          for (int round = 0; round < ROUNDS; round++) {
            race.accept(scene);
            scene.check();
          }
        });
  }

  private final class Scene {
    final Interleaver interleaver;
    final SplittableRandom random;
    final KeyType keys;
    final Map<Object, Object> map;
    final List<Integer> numbers = new ArrayList<>();

    Scene(Interleaver interleaver, SplittableRandom random) {
      this.interleaver = interleaver;
      this.random = random;
      keys = subject.inPlaceOf(KEY_TYPES[random.nextInt(KEY_TYPES.length)]);
      map = subject.map(keys.encoding(), 2 + random.nextInt(1 + random.nextInt(7)));
      int universe = 2 + random.nextInt(4 << random.nextInt(4));
      for (int number = 0; number < universe; number++) {
        numbers.add(number);
      }
      numbers.sort((left, right) -> keys.encoding().compare(keys.key(left), keys.key(right)));
      if (random.nextBoolean()) {
        numbers.forEach(number -> map.put(keys.key(number), new Value(number)));
      }
      double growth = random.nextDouble(0.3, 1);
      for (int step = random.nextInt(2 * universe); step > 0; step--) {
        Operation.onKey(keys.key(random.nextInt(universe)), growth, random).apply(map);
      }
      if (subject instanceof OrderedSubject && random.nextInt(3) == 0) {
        startAQueue(random.nextBoolean());
      }
    }

    /** Has keys arrive in turn at one end, and leaves room there for more. */
    void startAQueue(boolean rises) {
      List<Integer> arriving = new ArrayList<>(numbers);
      if (!rises) {
        Collections.reverse(arriving);
      }
      arriving = arriving.subList(Math.max(0, arriving.size() - 6), arriving.size());
      arriving.forEach(number -> map.remove(keys.key(number)));
      for (int number : arriving.subList(0, arriving.size() / 2)) {
        map.put(keys.key(number), new Value(number));
      }
    }

    void raceCalls() {
      History history = new History(map, keys);
      List<Integer> near = neighbours();
      double growth = random.nextDouble();
      int reads = random.nextInt(3);
      List<Runnable> tasks = new ArrayList<>();
      for (int thread = 2 + random.nextInt(3); thread > 0; thread--) {
        List<Operation> calls = new ArrayList<>();
        for (int call = 1 + random.nextInt(3); call > 0; call--) {
          calls.add(
              random.nextInt(4) < reads
                  ? anyRead(anyOf(near), random)
                  : subject.anyWideUpdate(() -> anyOf(near), growth, random));
        }
        tasks.add(() -> calls.forEach(history::run));
      }
      interleaver.run(random, tasks);
      check();
      history.assertLinearizable();
    }

    void interruptReads() {
      List<Integer> wide = neighbours();
      List<Integer> near = wide.subList(0, Math.min(wide.size(), 2 + random.nextInt(3)));
      for (int trial = 0; trial < 8; trial++) {
        History history = new History(map, keys);
        int[] writes = {10};
        int odds = 2 + random.nextInt(6);
        Operation read = anyRead(anyOf(near), random);
        Steps.watch(
            isCas -> {
              for (int burst = random.nextInt(odds) == 0 ? 2 : 0; burst > 0; burst--) {
                if (writes[0]-- > 0) {
                  history.run(subject.anyWideUpdate(() -> anyOf(near), 0.5, random));
                }
              }
            },
            () -> history.run(read));
        history.assertLinearizable();
      }
    }

    /** Returns false if the call that was to stop had fewer steps. */
    boolean stopAt(int stop) {
      History history = new History(map, keys);
      List<Integer> near = neighbours();
      Operation stopped = subject.anyWideUpdate(() -> anyOf(near), 0.5, random);
      Runnable others =
          () -> {
            StackWalker.getInstance()
                .forEach(
                    frame -> {
                      String type = frame.getClassName();
                      stoppedIn.add(
                          type.substring(type.lastIndexOf('.') + 1) + "." + frame.getMethodName());
                    });
            for (int call = 0; call < 6; call++) {
              history.run(subject.anyWideUpdate(() -> anyOf(near), 0.5, random));
            }
            history.run(anyRead(anyOf(near), random));
            numbers.forEach(number -> history.run(Operation.get(keys.key(number))));
          };
      boolean hasStopped = Steps.interrupt(stop, others, () -> history.run(stopped));
      check();
      history.assertLinearizable();
      return hasStopped;
    }

    void raceIterator() {
      boolean descending = subject instanceof OrderedSubject && random.nextBoolean();
      Map<Object, Object> view =
          descending ? ((NavigableMap<Object, Object>) map).descendingMap() : map;
      List<Object> seen = new ArrayList<>();
      TreeSet<Object> steady = raceUpdates(() -> traverse(view, seen));
      TreeSet<Object> distinct = new TreeSet<>(keys.encoding());
      distinct.addAll(seen);
      assertTrue(distinct.containsAll(steady), () -> seen + " lacks some of " + steady);
      steady.forEach(key -> assertEquals(1, Collections.frequency(seen, key), "times seen"));
      if (subject instanceof OrderedSubject) {
        assertEquals(new ArrayList<>(descending ? distinct.descendingSet() : distinct), seen);
      }
    }

    void traverse(Map<Object, Object> view, List<Object> seen) {
      if (numbers.size() % 2 == 0) {
        view.keySet().iterator().forEachRemaining(seen::add);
      } else {
        view.forEach((key, value) -> seen.add(key));
      }
    }

    void raceClear() {
      for (Object key : raceUpdates(map::clear)) {
        assertEquals(null, map.get(key));
      }
      check();
      numbers.forEach(number -> Operation.onKey(keys.key(number), 1, random).apply(map));
    }

    /** Runs a task beside two writers, and returns the keys that were there and they left alone. */
    TreeSet<Object> raceUpdates(Runnable task) {
      TreeSet<Object> steady = new TreeSet<>(keys.encoding());
      steady.addAll(map.keySet());
      List<Runnable> tasks = new ArrayList<>(List.of(task));
      List<Integer> near = neighbours();
      Supplier<Object> unsteady =
          () -> {
            Object key = anyOf(near);
            steady.remove(key);
            return key;
          };
      for (int thread = 0; thread < 2; thread++) {
        List<Operation> calls = new ArrayList<>();
        double growth = random.nextDouble();
        for (int call = 1 + random.nextInt(6); call > 0; call--) {
          calls.add(subject.anyUpdate(unsteady, growth, random));
        }
        tasks.add(() -> calls.forEach(call -> call.apply(map)));
      }
      interleaver.run(random, tasks);
      return steady;
    }

    void check() {
      subject.check(map);
      Heap.assertHoldsNothingRemoved(map, keys.key(0).getClass());
    }

    /** Returns a run of adjacent keys, often at an end, so that calls meet in the same nodes. */
    List<Integer> neighbours() {
      int width = Math.min(numbers.size(), 1 + random.nextInt(10));
      int slack = numbers.size() - width;
      int start = Math.max(0, Math.min(slack, random.nextInt(-2, slack + 3)));
      return numbers.subList(start, start + width);
    }

    Object anyOf(List<Integer> choices) {
      return keys.key(choices.get(random.nextInt(choices.size())));
    }
  }
}
