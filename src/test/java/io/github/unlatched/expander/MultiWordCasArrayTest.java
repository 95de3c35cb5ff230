package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Deaf;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MultiWordCasArrayTest {
  /** The steps that a call on two words may take against one other thread, most to free them. */
  private static final int BOUND = 600;

  @Test
  void agreesWithAPlainArray() {
    SplittableRandom random = new SplittableRandom(1);
    long[] values = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE, 1000};
    long[] model = new long[200];
    MultiWordCasArray array = new MultiWordCasArray(model.length);
    for (int step = 0; step < 20_000; step++) {
      int[] indexes = random.ints(0, model.length).distinct().limit(random.nextInt(9)).toArray();
      long[] current = Arrays.stream(indexes).mapToLong(index -> model[index]).toArray();
      assertArrayEquals(current, array.get(indexes));
      long[] updated = Arrays.stream(indexes).mapToLong(any -> values[random.nextInt(5)]).toArray();
      boolean isStale = indexes.length > 0 && random.nextBoolean();
      if (isStale) {
        current[random.nextInt(indexes.length)] ^= 1L << random.nextInt(64);
      }
      assertEquals(!isStale, array.compareAndSet(indexes, current, updated));
      for (int place = 0; place < indexes.length && !isStale; place++) {
        model[indexes[place]] = updated[place];
      }
      assertTrue(Claims.areGone(array));
    }
  }

  @Test
  void badArgumentsAreRefusedBeforeAnythingChanges() {
    MultiWordCasArray array = new MultiWordCasArray(3);
    long[] zeros = {0, 0, 0};
    long[] ones = {1, 1, 1};
    Executable repeated = () -> array.compareAndSet(new int[] {2, 0, 2}, zeros, ones);
    assertEquals(
        "index 2 is repeated", assertThrows(IllegalArgumentException.class, repeated).getMessage());
    for (int outside : new int[] {-1, 3}) {
      int[] indexes = {0, 1, outside};
      assertThrows(
          IndexOutOfBoundsException.class, () -> array.compareAndSet(indexes, zeros, ones));
      assertThrows(IndexOutOfBoundsException.class, () -> array.get(outside));
      assertThrows(IndexOutOfBoundsException.class, () -> array.set(outside, 1));
      assertThrows(IndexOutOfBoundsException.class, () -> array.compareAndSet(outside, 0, 1));
    }
    int[] all = {0, 1, 2};
    assertThrows(IllegalArgumentException.class, () -> array.compareAndSet(all, new long[2], ones));
    assertThrows(
        IllegalArgumentException.class, () -> array.compareAndSet(all, zeros, new long[4]));
    assertThrows(NullPointerException.class, () -> array.compareAndSet(all, null, ones));
    assertThrows(NegativeArraySizeException.class, () -> new MultiWordCasArray(-1));
    assertArrayEquals(zeros, array.get(all));
    assertEquals(3, array.length());
  }

  @Test
  void wordAtRestTakesEightBytes() {
    MultiWordCasArray array = new MultiWordCasArray(100_000);
    int[] all = IntStream.range(0, 10_000).toArray();
    assertTrue(
        array.compareAndSet(all, new long[all.length], LongStream.range(0, 10_000).toArray()));
    assertTrue(Heap.bytes(array) < 1.01 * 8 * 100_000);
  }

  /** Values of 0 and 1 keep coming back, which is what a late helper could be fooled by. */
  @Test
  @Tag("slow")
  void callsAreLinearizableAndLeaveTheTableEmpty() {
    Schedules.forEach(
        Schedules.SEEDS,
        (interleaver, random) -> {
          MultiWordCasArray array =
              new MultiWordCasArray(3, new Announcements(), random.nextInt(4));
          Timeline<long[]> timeline = new Timeline<>(new long[3], long[]::clone);
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 2 + random.nextInt(3); thread > 0; thread--) {
            SplittableRandom own = random.split();
            tasks.add(() -> IntStream.range(0, 3).forEach(call -> anyCall(array, timeline, own)));
          }
          interleaver.run(random, tasks);
          assertTrue(Claims.areGone(array));
          timeline.assertLinearizable(
              model -> Arrays.equals(model, array.get(new int[] {0, 1, 2})));
        });
  }

  @Test
  void othersFinishAtWhicheverStepAThreadStops() {
    for (int seed = 0; seed < 100; seed++) {
      boolean hasStopped = true;
      for (int stop = 0; hasStopped; stop++) {
        MultiWordCasArray array = new MultiWordCasArray(3, new Announcements(), seed % 3);
        Timeline<long[]> timeline = new Timeline<>(new long[3], long[]::clone);
        SplittableRandom random = new SplittableRandom(seed);
        SplittableRandom own = random.split();
        Runnable others =
            () -> IntStream.range(0, 3).forEach(call -> anyCall(array, timeline, random));
        hasStopped = Steps.interrupt(stop, others, () -> anyCall(array, timeline, own));
        timeline.assertLinearizable(model -> Arrays.equals(model, array.get(new int[] {0, 1, 2})));
      }
    }
  }

  @Test
  @Tag("slow")
  void transfersConserveTheTotalInEverySnapshot() throws Exception {
    MultiWordCasArray array = new MultiWordCasArray(8);
    int[] all = IntStream.range(0, 8).toArray();
    Threads.run(
        8,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          for (int call = 0; call < 30_000; call++) {
            int[] three = random.ints(0, 8).distinct().limit(3).toArray();
            long[] old = {array.get(three[0]), array.get(three[1]), array.get(three[2])};
            array.compareAndSet(three, old, new long[] {old[0] - 2, old[1] + 1, old[2] + 1});
            assertTrue(call % 50 > 0 || Arrays.stream(array.get(all)).sum() == 0);
          }
        });
    assertTrue(Claims.areGone(array));
  }

  @Test
  void callsFinishThoughAnAdversaryStrikesAtEveryStepUnlessItDoesNotHelp() {
    int[] pair = {0, 1};
    List<Consumer<MultiWordCasArray>> calls =
        List.of(
            array -> assertEquals(0, Arrays.stream(array.get(pair)).sum()),
            array -> assertTrue(array.compareAndSet(new int[] {2, 3}, new long[2], new long[2])),
            array -> assertTrue(array.compareAndSet(2, 0, 1)),
            array -> array.set(2, 1));
    for (Consumer<MultiWordCasArray> call : calls) {
      int steps = stepsAgainstAdversary(new Announcements(), call);
      assertTrue(steps <= BOUND, steps + " steps");
      assertTrue(stepsAgainstAdversary(new Deaf(), call) >= Adversary.STARVED);
    }
  }

  @Test
  void wideReadBesideAWriterTakesAFewStepsAWord() {
    MultiWordCasArray array = new MultiWordCasArray(10_000);
    int[] all = IntStream.range(0, 10_000).toArray();
    SplittableRandom random = new SplittableRandom(1);
    int[] steps = {0};
    Steps.watch(
        isCas -> {
          if (++steps[0] % 50 == 0) {
            int[] pair = {random.nextInt(5_000), 5_000 + random.nextInt(5_000)};
            long[] old = array.get(pair);
            assertTrue(array.compareAndSet(pair, old, new long[] {old[0] - 1, old[1] + 1}));
          }
        },
        () -> assertEquals(0, Arrays.stream(array.get(all)).sum()));
    assertTrue(steps[0] < 40 * all.length, steps[0] + " steps");
    assertTrue(Claims.areGone(array));
  }

  /** The adversary moves a unit, and renews a stalled claim in the victim's bucket. */
  private static int stepsAgainstAdversary(
      Announcements announcements, Consumer<MultiWordCasArray> call) {
    MultiWordCasArray array = new MultiWordCasArray(8, announcements, Announcements.PATIENCE);
    Runnable strike =
        () -> {
          long[] old = array.get(new int[] {0, 1});
          array.compareAndSet(new int[] {0, 1}, old, new long[] {old[0] - 1, old[1] + 1});
          MultiWordCas stalled = MultiWordCas.reading(array.table, new long[0], new long[0]);
          WordClaim claim = new WordClaim(stalled, 7, 0, null, false);
          assertTrue(array.table.replace(array.table.bucketOf(7), 7, claim));
        };
    return Adversary.beforeEachStep(strike, () -> call.accept(array));
  }

  private static void anyOtherCall(
      MultiWordCasArray array, Timeline<long[]> timeline, int[] indexes, int kind) {
    int index = indexes[0];
    long bit = kind % 2;
    if (kind == 4) {
      timeline.run(
          "get " + Arrays.toString(indexes),
          () -> Arrays.toString(array.get(indexes)),
          model -> Arrays.toString(Arrays.stream(indexes).mapToLong(at -> model[at]).toArray()));
    } else if (kind >= 2) {
      timeline.run(
          "flip " + index + " from " + bit,
          () -> array.compareAndSet(index, bit, 1 - bit),
          model -> {
            boolean matches = model[index] == bit;
            model[index] = 1 - bit;
            return matches;
          });
    } else {
      timeline.run(
          "set " + index + " to " + bit,
          () -> {
            array.set(index, bit);
            return bit;
          },
          model -> model[index] = bit);
    }
  }

  private static void anyCall(
      MultiWordCasArray array, Timeline<long[]> timeline, SplittableRandom random) {
    int[] indexes = random.ints(0, 3).distinct().limit(1 + random.nextInt(3)).toArray();
    if (random.nextInt(4) == 0) {
      anyOtherCall(array, timeline, indexes, random.nextInt(5));
      return;
    }
    long[] expected = new long[indexes.length];
    for (int place = 0; place < indexes.length; place++) {
      int index = indexes[place];
      expected[place] = timeline.run("get " + index, () -> array.get(index), model -> model[index]);
    }
    long[] updated = random.longs(indexes.length, 0, 2).toArray();
    timeline.run(
        "cas " + Arrays.toString(indexes) + Arrays.toString(expected) + Arrays.toString(updated),
        () -> array.compareAndSet(indexes, expected, updated),
        model -> {
          boolean matches =
              IntStream.range(0, indexes.length).allMatch(at -> model[indexes[at]] == expected[at]);
          for (int place = 0; matches && place < indexes.length; place++) {
            model[indexes[place]] = updated[place];
          }
          return matches;
        });
  }
}
