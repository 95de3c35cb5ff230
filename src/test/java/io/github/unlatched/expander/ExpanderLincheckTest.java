package io.github.unlatched.expander;

import io.github.unlatched.testing.Effort;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Linearizability and obstruction-freedom of the Expander and its clients, by model checking. */
@Tag("slow")
@Tag("alone")
class ExpanderLincheckTest {
  @Test
  void queueIsLinearizable() {
    check(Queued.class, QueueModel.class);
  }

  @Test
  void multiWordCasIsLinearizable() {
    check(Words.class, WordsModel.class);
  }

  @Test
  void taggedWordIsLinearizable() {
    check(Tagged.class, TaggedModel.class);
  }

  private static void check(Class<?> subject, Class<?> model) {
    new ModelCheckingOptions()
        .sequentialSpecification(model)
        .checkObstructionFreedom(true)
        .iterations(Effort.of("scenarios", 3))
        .invocationsPerIteration(Integer.getInteger("schedules", Effort.IS_LONG ? 200 : 60))
        .actorsBefore(2)
        .threads(2)
        .actorsPerThread(3)
        .actorsAfter(2)
        .check(subject);
  }

  /** The queue. */
  public static class Queued {
    Queue<Integer> queue = new WaitFreeQueue<>();

    @Operation
    public boolean offer(int element) {
      return queue.offer(element);
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }

    @Operation
    public boolean remove(int element) {
      return queue.remove(element);
    }

    @Operation
    public Integer peek() {
      return queue.peek();
    }
  }

  /** The same calls on an {@code ArrayDeque}. */
  public static final class QueueModel extends Queued {
    public QueueModel() {
      queue = new ArrayDeque<>();
    }
  }

  /** Three words, of which each call sets two neighbours. */
  @Param(name = "index", gen = IntGen.class, conf = "0:2")
  @Param(name = "bit", gen = IntGen.class, conf = "0:1")
  public static class Words {
    private final MultiWordCasArray array = new MultiWordCasArray(3);

    @Operation
    public String both(@Param(name = "index") int index) {
      return Arrays.toString(array.get(new int[] {index, (index + 1) % 3}));
    }

    @Operation
    public long get(@Param(name = "index") int index) {
      return array.get(index);
    }

    @Operation
    public boolean flip(@Param(name = "index") int index, @Param(name = "bit") int bit) {
      return array.compareAndSet(
          new int[] {index, (index + 1) % 3}, new long[] {0, bit}, new long[] {1, 1 - bit});
    }
  }

  /** The same calls on a {@code long[]}. */
  public static final class WordsModel {
    private final long[] words = new long[3];

    public String both(int index) {
      return Arrays.toString(new long[] {words[index], words[(index + 1) % 3]});
    }

    public long get(int index) {
      return words[index];
    }

    public boolean flip(int index, int bit) {
      if (words[index] != 0 || words[(index + 1) % 3] != bit) {
        return false;
      }
      words[index] = 1;
      words[(index + 1) % 3] = 1 - bit;
      return true;
    }
  }

  /** One word, whose odd values are tagged. */
  @Param(name = "value", gen = IntGen.class, conf = "0:2")
  public static class Tagged {
    private final Expander.Word<Long, String> word = new Expander<String>().word(new long[1], 0);

    @Operation
    public String get() {
      Expander.Snapshot<Long, String> seen = word.get();
      return seen.value() + " " + seen.tag();
    }

    @Operation
    public void set(@Param(name = "value") int value) {
      word.set((long) value, tagOf(value));
      word.free();
    }

    @Operation
    public boolean advance(@Param(name = "value") int value) {
      int next = (value + 1) % 3;
      boolean advanced = word.compareAndSet((long) value, tagOf(value), (long) next, tagOf(next));
      word.free();
      return advanced;
    }
  }

  /** The same calls on an {@code int}. */
  public static final class TaggedModel {
    private int word;

    public String get() {
      return word + " " + tagOf(word);
    }

    public void set(int value) {
      word = value;
    }

    public boolean advance(int value) {
      boolean advanced = word == value;
      word = advanced ? (value + 1) % 3 : word;
      return advanced;
    }
  }

  private static String tagOf(int value) {
    return value % 2 == 1 ? "odd" : null;
  }
}
