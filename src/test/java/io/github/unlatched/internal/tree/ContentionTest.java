package io.github.unlatched.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.LockStep;
import io.github.unlatched.testing.Subject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Counts the contention that two cores hide, with threads in lock step on the write load. {@code
 * -Dtable=true} prints the figures that the manual gives.
 */
@Tag("slow")
class ContentionTest {
  private static final int JDK_BYTES_PER_ENTRY = 36;
  private static final List<String> WRITTEN = List.of(Node.class.getName(), Box.class.getName());
  private static final List<String> ON_THE_WAY =
      List.of(Versions.class.getName(), Page.class.getName());

  private final Map<Long, Object> map =
      SkipTreeSubject.INSTANCE.map(KeyEncoding.forLongs(), Subject.REAL);
  private long attempts;
  private long updates;
  private long calls;
  private boolean onlyOverwrites;

  @Test
  void crowdOnFewKeysSettlesAtFewAttempts() throws Exception {
    double attemptsPerUpdate = settle(64, 500, 6_000);
    assertTrue(attemptsPerUpdate >= 1 && attemptsPerUpdate <= 1.3, attemptsPerUpdate + " attempts");
  }

  @Test
  void crowdThatOverwritesSettlesAtFewAttempts() throws Exception {
    onlyOverwrites = true;
    double attemptsPerUpdate = settle(64, 500, 6_000);
    assertTrue(attemptsPerUpdate >= 1 && attemptsPerUpdate <= 1.3, attemptsPerUpdate + " attempts");
  }

  @Test
  void threadAloneMakesOneAttempt() throws Exception {
    assertEquals(1, settle(1, 500, 3_000));
    if (Boolean.getBoolean("table")) {
      for (int keys : new int[] {500, 200_000}) {
        for (int threads : new int[] {1, 8, 64, 256}) {
          ContentionTest fresh = new ContentionTest();
          double figure = fresh.settle(threads, keys, 15_000);
          double bytes = (double) Heap.overhead(fresh.map) / fresh.map.size() / JDK_BYTES_PER_ENTRY;
          System.out.printf(
              Locale.ROOT,
              "%d keys, %d threads: %.2f attempts, %.2f of the bytes%n",
              keys,
              threads,
              figure,
              bytes);
        }
      }
    }
  }

  /**
   * Returns the CASes on leaves and boxes for each update that wrote, in the second half of a run.
   */
  private double settle(int threads, int keys, int length) throws Exception {
    for (long key = 0; key < keys; key++) {
      map.put(scrambled(key), new Object());
    }
    for (long key = 0; onlyOverwrites && key < 100 * keys; key++) {
      map.put(scrambled(key % keys), new Object());
    }
    LockStep.run(
        threads,
        isCas -> attempts += isCas && calls > length / 2 && isWritersCas() ? 1 : 0,
        thread -> {
          SplittableRandom random = new SplittableRandom(thread);
          while (calls++ < length) {
            boolean hasWritten =
                onlyOverwrites
                    ? call(1, scrambled(random.nextInt(keys)))
                    : call(random.nextInt(3), scrambled(random.nextInt(2 * keys)));
            updates += hasWritten && calls > length / 2 ? 1 : 0;
          }
        });
    SkipTreeSubject.INSTANCE.check(map);
    return (double) attempts / updates;
  }

  private boolean call(int kind, long key) {
    if (kind == 0) {
      map.get(key);
      return false;
    } else if (kind == 1) {
      map.put(key, new Object());
      return true;
    }
    return map.remove(key) != null;
  }

  /** Leaves out the CASes of counting and upkeep. */
  private static boolean isWritersCas() {
    return StackWalker.getInstance().walk(ContentionTest::isCalledByAWriter);
  }

  private static boolean isCalledByAWriter(Stream<StackWalker.StackFrame> frames) {
    return frames
        .map(StackWalker.StackFrame::getClassName)
        .dropWhile(name -> !WRITTEN.contains(name))
        .dropWhile(name -> WRITTEN.contains(name) || ON_THE_WAY.contains(name))
        .findFirst()
        .filter(name -> name.equals(Writes.class.getName()) || name.equals(Ends.class.getName()))
        .isPresent();
  }

  private static long scrambled(long number) {
    return new SplittableRandom(number).nextLong();
  }
}
