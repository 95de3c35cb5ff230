package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Threads;
import io.github.unlatched.testing.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MultiWordCasArrayTest {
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
      assertTrue(array.table.isEmpty());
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
          MultiWordCasArray array = new MultiWordCasArray(3);
          Timeline<long[]> timeline = new Timeline<>(new long[3], long[]::clone);
          List<Runnable> tasks = new ArrayList<>();
          for (int thread = 2 + random.nextInt(3); thread > 0; thread--) {
            SplittableRandom own = random.split();
            tasks.add(() -> IntStream.range(0, 3).forEach(call -> anyCall(array, timeline, own)));
          }
          interleaver.run(random, tasks);
          assertTrue(array.table.isEmpty());
          timeline.assertLinearizable(
              model -> Arrays.equals(model, array.get(new int[] {0, 1, 2})));
        });
  }

  @Test
  void othersFinishAtWhicheverStepAThreadStops() {
    for (int seed = 0; seed < 100; seed++) {
      boolean hasStopped = true;
      for (int stop = 0; hasStopped; stop++) {
        MultiWordCasArray array = new MultiWordCasArray(3);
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
    assertTrue(array.table.isEmpty());
  }

  private static void anyCall(
      MultiWordCasArray array, Timeline<long[]> timeline, SplittableRandom random) {
    int[] indexes = random.ints(0, 3).distinct().limit(1 + random.nextInt(3)).toArray();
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
