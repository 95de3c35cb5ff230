package io.github.unlatched.expander;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Schedules;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExpanderTest {
  private static final Expander.Field<Pair, String> LEFT = new PairField(true);
  private static final Expander.Field<Pair, String> RIGHT = new PairField(false);

  private final Expander<Object> expander = new Expander<>();

  @Test
  void valueReachesThePlainWordOnlyWhenFreedWithoutATag() {
    long[] words = {Long.MIN_VALUE};
    Expander.Word<Long, Object> word = expander.word(words, 0);
    assertEquals(Long.MIN_VALUE, word.get().value());
    assertFalse(word.compareAndSet(1L, null, 2L, null));
    assertFalse(word.compareAndSet(Long.MIN_VALUE, "tag", 2L, null));
    assertTrue(expander.isEmpty());
    assertTrue(word.compareAndSet(Long.MIN_VALUE, null, -1L, "tag"));
    word.free();
    assertEquals("tag", expander.word(words, 0).get().tag());
    assertEquals(Long.MIN_VALUE, words[0]);
    assertFalse(expander.isEmpty());
    word.set(Long.MAX_VALUE, null);
    word.free();
    assertEquals(Long.MAX_VALUE, words[0]);
    assertTrue(expander.isEmpty());
  }

  @Test
  void wordsThatShareABucketStayApart() {
    String[][] arrays = new String[3][1000];
    Pair pair = new Pair();
    List<Expander.Word<String, Object>> words = new ArrayList<>();
    for (String[] array : arrays) {
      IntStream.range(0, 1000).forEach(index -> words.add(expander.word(array, index)));
    }
    words.add(expander.word(pair, LEFT));
    words.add(expander.word(pair, RIGHT));
    for (int index = 0; index < words.size(); index++) {
      assertTrue(words.get(index).compareAndSet(null, null, "v" + index, null));
    }
    words.forEach(Expander.Word::free);
    IntStream.range(0, 3000).forEach(at -> assertEquals("v" + at, arrays[at / 1000][at % 1000]));
    assertEquals("v3000 v3001", pair.left + " " + pair.right);
    assertTrue(expander.isEmpty());
  }

  @Test
  void referencesCompareByIdentity() {
    String[] words = {"a"};
    assertFalse(expander.word(words, 0).compareAndSet(new String("a"), null, "b", null));
  }

  @Test
  void badWordsAndValuesAreRefusedBeforeAnythingChanges() {
    Object[] strings = new String[1];
    assertThrows(IndexOutOfBoundsException.class, () -> expander.word(new long[1], 1));
    assertThrows(IndexOutOfBoundsException.class, () -> expander.word(strings, -1));
    assertThrows(NullPointerException.class, () -> expander.word((Pair) null, LEFT));
    assertThrows(NullPointerException.class, () -> expander.word(new long[1], 0).set(null, null));
    assertThrows(ArrayStoreException.class, () -> expander.word(strings, 0).set(1, null));
    assertThrows(
        ArrayStoreException.class,
        () -> expander.word(strings, 0).compareAndSet(null, null, 1, null));
    assertTrue(expander.isEmpty());
  }

  @Test
  void triesEndInAFewStepsThoughTheWordIsWrittenAtEachOfThem() {
    long[] words = {0};
    Expander.Word<Long, Object> word = expander.word(words, 0);
    Runnable strike = () -> word.set(1L, null);
    List<BooleanSupplier> tries =
        List.of(
            () -> word.trySet(2L, null),
            () -> word.tryCompareAndSet(1L, null, 2L, null),
            word::tryFree);
    for (BooleanSupplier attempt : tries) {
      assertTrue(Adversary.beforeEachStep(strike, () -> assertFalse(attempt.getAsBoolean())) < 20);
    }
    assertTrue(Adversary.beforeEachStep(strike, word::free) >= Adversary.STARVED);
    for (BooleanSupplier attempt : List.of(tries.get(1), tries.get(0), tries.get(2))) {
      assertTrue(attempt.getAsBoolean());
    }
    assertFalse(word.tryCompareAndSet(1L, null, 3L, null));
    assertTrue(words[0] == 2 && expander.isEmpty());
  }

  @Test
  void lateWriteBackNeverOverwritesANewerValue() {
    for (int step = 0; ; step++) {
      long[] words = {0};
      Expander.Word<Long, Object> word = expander.word(words, 0);
      word.set(1L, null);
      Runnable newer =
          () -> {
            for (long value = 1; value < 4; value++) {
              assertTrue(word.compareAndSet(value, null, value + 1, null));
              word.free();
            }
          };
      if (!Steps.interrupt(step, newer, word::free)) {
        assertTrue(step > 5);
        return;
      }
      assertEquals(4, words[0]);
      assertTrue(expander.isEmpty());
    }
  }

  @Test
  @Tag("slow")
  void exampleLogsEachEntryOnceAndLeavesTheTableEmpty() {
    Schedules.forEach(
        Schedules.SEEDS,
        (interleaver, random) -> {
          ClaimedCounter counter = new ClaimedCounter(6);
          Runnable twice =
              () -> {
                for (int call = 0; call < 2; call++) {
                  ClaimedCounter.Entry entry = new ClaimedCounter.Entry();
                  assertSame(entry, counter.log.get((int) counter.append(entry)));
                }
              };
          interleaver.run(random, List.of(twice, twice, twice));
          assertEquals(6, counter.count[0]);
          assertTrue(counter.expander.isEmpty());
        });
  }

  @Test
  void stridedIndexesSpreadOverTheTable() {
    CellTable table = new CellTable(256);
    int first = table.indexOf(0);
    assertTrue(IntStream.range(0, 1000).filter(i -> table.indexOf(256 * i) != first).count() > 980);
  }

  @Test
  void freedWordLeavesTheTableThoughAnotherEntersItsBucket() {
    Schedules.forEach(
        2_000,
        (interleaver, random) -> {
          CellTable table = new CellTable(1);
          Location<Object, Object> freed = new Location<>(table, new Object[1], null, 0, 0);
          Location<Object, Object> kept = new Location<>(table, new Object[1], null, 0, 0);
          freed.set(new Value(0), null);
          interleaver.run(random, List.of(freed::free, () -> kept.set("", "tag")));
          Heap.assertHoldsOnly(table, List.of(), Value.class);
        });
  }

  private static final class Pair {
    volatile String left;
    volatile String right;
  }

  private static final class PairField implements Expander.Field<Pair, String> {
    private final boolean isLeft;

    PairField(boolean isLeft) {
      this.isLeft = isLeft;
    }

    @Override
    public String read(Pair pair) {
      return isLeft ? pair.left : pair.right;
    }

    @Override
    public void write(Pair pair, String value) {
      if (isLeft) {
        pair.left = value;
      } else {
        pair.right = value;
      }
    }
  }
}
