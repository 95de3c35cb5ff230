package io.github.unlatched.contract;

import static io.github.unlatched.contract.Walk.FAR;
import static io.github.unlatched.contract.Walk.GAP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How a traversal finds its place when its own key has gone, up to the limit in
 * docs/design/traversal.md. A witness is a key that it remembers. A direction is 1 for a traversal
 * that goes up, and -1 for one that goes down.
 */
public abstract class WitnessSuite {
  private static final int WITNESSES = 16;

  private final OrderedSubject subject;

  protected WitnessSuite(OrderedSubject subject) {
    this.subject = subject;
  }

  /** The group keeps its order, so only the witness beyond it shows that it has moved. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void lastWitnessOnASideKeepsThePlace(int direction) {
    for (int nodeSize : new int[] {2, 5}) {
      for (int own = 22; own < 42; own++) {
        for (int side : new int[] {1, -1}) {
          Walk walk = new Walk(subject, direction, nodeSize, 64).upTo(own, own % 3 == 0);
          int first = side > 0 ? own : own - WITNESSES + 1;
          walk.shift(first, first + WITNESSES, side * FAR);
          walk.finish().assertSteadyKeysMetOnce();
        }
      }
    }
  }

  /** The crowd splits the old leaf, and those that moved would put the place before it. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void steadyWitnessOutweighsAllThatMovedPastIt(int direction) {
    for (int own = 1; own < 12; own++) {
      Walk walk = new Walk(subject, direction, 5, 32).upTo(own);
      for (int count = 1; count < 30; count++) {
        walk.add((own - 1) * GAP - count);
      }
      walk.shift(own, own + WITNESSES, -FAR);
      walk.finish().assertSteadyKeysMetOnce();
    }
  }

  /** The new key comes while the iterator is still a step short of the key before it. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void keyPutAheadIsMetThoughTheOneBeforeItMovesPastIt(int direction) {
    for (int own = 2; own < 20; own++) {
      Walk walk = new Walk(subject, direction, 5, 24).upTo(own - 1);
      Task added = walk.add(own * GAP + GAP - 2);
      walk.upTo(own).shift(own, own + 1, GAP - 1);
      assertTrue(walk.finish().seen.contains(added), walk::toString);
    }
  }

  /** They leave, and a crowd takes their room. Some come back as they were, and a few move. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void placeOutlastsAllItsWitnessesUnlessMostAreChanged(int direction) {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int size = 2 + random.nextInt(random.nextBoolean() ? 8 : 60);
      int own = random.nextInt(size);
      Walk walk = new Walk(subject, direction, 2 + random.nextInt(4), size);
      walk.upTo(own, own > 0 && random.nextBoolean());
      int first = random.nextInt(4) == 0 ? own : Math.max(0, own - 24);
      int end = random.nextInt(4) == 0 ? own + 1 : Math.min(size, own + 25);
      walk.remove(first, end);
      for (int count = random.nextInt(30); count > 0; count--) {
        walk.add(own * GAP - count);
      }
      for (int count = random.nextInt(30); count > 0; count--) {
        walk.add(own * GAP + count);
      }
      for (int index = first; index < end; index++) {
        int choice = random.nextInt(4);
        if (choice == 0) {
          walk.put(walk.tasks.get(index), index * GAP);
        } else if (choice == 1 && index != own && (index - own) % 3 == 0) {
          int distance = (random.nextBoolean() ? FAR : 0) + 30 + Math.abs(index - own);
          walk.put(walk.tasks.get(index), own * GAP + (index < own ? distance : -distance));
        }
      }
      walk.assertGoesOnAfter(own, "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void everyLoopMeetsSteadyKeysOnceThoughWitnessesMoveBackAmidChurn(int direction) {
    for (Loop loop : Loop.values()) {
      for (int next = 8; next < 12; next++) {
        int own = next;
        Walk walk = new Walk(subject, direction, 12, 24);
        loop.run(
            walk.view,
            (task, removal) -> {
              walk.meet(task);
              if (walk.seen.size() == own) {
                walk.churn(own, own + 3);
                walk.remove(own - 1, own + 1);
                walk.shift(own + 1, own + 2, -6 * GAP - 1);
                walk.shift(own + 2, own + 3, -5 * GAP - 1);
              } else if (walk.seen.size() == own + 1 && own % 2 == 0) {
                walk.remove(own + 2, own + 3);
              }
            });
        walk.assertSteadyKeysMetOnce();
      }
    }
  }

  /** The new key may land in another leaf, and leave the loop's own unchanged. */
  @Test
  void forEachMeetsEachKeyThatItPutsPastTheLast() {
    Walk walk = new Walk(subject, 1, 2, 1);
    walk.view.forEach(
        (task, value) -> {
          walk.meet(task);
          if (walk.seen.size() < 40) {
            walk.add(task.priority + GAP);
          }
        });
    assertEquals(40, walk.seen.size());
  }

  /** To reach its next key, the loop skips whole leaves of keys that it has passed. */
  @Test
  void forEachMeetsAKeyPutJustAheadWhileItSkipsPassedKeys() {
    for (int next = 12; next < 20; next++) {
      int own = next;
      Walk walk = new Walk(subject, 1, 2 + own / 16 * 2, 30);
      List<Task> added = new ArrayList<>();
      walk.view.forEach(
          (task, value) -> {
            walk.meet(task);
            if (walk.seen.size() == own) {
              walk.churn(own - 4, own + 1);
              for (int back = 1; back <= 4; back++) {
                walk.shift(own - back, own - back + 1, back * GAP + 10 * back);
              }
            } else if (task.priority >= own * GAP && task.priority % GAP == 0) {
              added.add(walk.add(task.priority + 1));
            }
          });
      assertTrue(walk.seen.containsAll(added), walk::toString);
    }
  }

  /** A move that comes while the leaves around the place are being read must still count. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void keysThatMoveBehindAtAnyStepOfACallAreNotMet(int direction) {
    for (int next = 3; next < 7; next++) {
      int own = next;
      Steps.forEachStep(
          stop -> {
            Walk walk = new Walk(subject, direction, 4, 28).upTo(own - 1);
            Runnable move =
                () -> {
                  for (int index = own + 12; index < 28; index++) {
                    walk.shift(index, index + 1, (own - 1 - index) * GAP - index);
                  }
                };
            boolean hasStopped = Steps.interrupt(stop, move, () -> walk.upTo(own));
            walk.remove(own, own + 1);
            walk.assertGoesOnAfter(own, "stop " + stop);
            return hasStopped;
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void iteratorMeetsSteadyKeysOnceThoughOthersLeaveItsRangeAsItOpens(int direction) {
    for (int first : new int[] {0, 1, 4}) {
      Steps.forEachStep(
          stop -> {
            Walk walk = new Walk(subject, direction, 4, 20);
            Runnable open =
                () -> walk.iterator = walk.view.headMap(walk.probe(FAR)).keySet().iterator();
            boolean hasStopped = Steps.interrupt(stop, () -> walk.shift(first, 10, 2 * FAR), open);
            if (first > 0) {
              walk.shift(0, first, 2 * FAR);
            }
            walk.finish().assertSteadyKeysMetOnce();
            return hasStopped;
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void stepsOfAnIteratorDoNotGrowWithTheMap(int direction) {
    int[] small = costsFromTheMiddle(new Walk(subject, direction, 5, 100));
    int[] large = costsFromTheMiddle(new Walk(subject, direction, 5, 2_000));
    assertTrue(large[0] < 3 * small[0], large[0] + " steps to open, against " + small[0]);
    assertTrue(large[1] < 2 * small[1], large[1] + " steps a key, against " + small[1]);
  }

  @Test
  void findingThePlaceAgainReadsFewOfTheKeysAhead() {
    for (int own : new int[] {0, 10, 19}) {
      int small = costOfFindingThePlace(own, 100);
      int large = costOfFindingThePlace(own, 2_000);
      assertTrue(large < 3 * small, large + " steps against " + small + " from " + own);
    }
  }

  private int costOfFindingThePlace(int own, int arrivals) {
    Walk walk = new Walk(subject, 1, 5, 20).upTo(own);
    for (int count = 0; count < arrivals; count++) {
      walk.add(20 * GAP + count);
    }
    walk.remove(own, 20);
    if (own < 19) { // With no witness ahead, only the key itself can say where to stop.
      walk.put(walk.tasks.get(own), FAR);
    }
    return steps(walk.iterator::next);
  }

  /** Returns the steps to open an iterator, and the mean steps for each key after that. */
  private static int[] costsFromTheMiddle(Walk walk) {
    int half = walk.tasks.size() / 2;
    Set<Task> keys = walk.view.tailMap(walk.tasks.get(half)).keySet();
    int opening = steps(() -> walk.iterator = keys.iterator());
    return new int[] {opening, steps(() -> walk.iterator.forEachRemaining(task -> {})) / half};
  }

  private static int steps(Runnable action) {
    int[] steps = {0};
    Steps.watch(isCas -> steps[0]++, action);
    return steps[0];
  }
}
