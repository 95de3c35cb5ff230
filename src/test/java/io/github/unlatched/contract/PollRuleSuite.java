package io.github.unlatched.contract;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.OrderedSubject;
import java.util.NavigableSet;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Model checks that a polled entry goes to exactly one caller, and was the first (or last) at some
 * instant of the call. One thread polls while another adds a key beyond that end and polls too, so
 * between them they must get the old end and the new one.
 */
@Tag("slow")
@Tag("alone")
public abstract class PollRuleSuite {
  private final OrderedSubject subject;

  protected PollRuleSuite(OrderedSubject subject) {
    this.subject = subject;
  }

  @ParameterizedTest
  @CsvSource({"first, 2, 1", "last, 8, 9", "lastBelowSix, 4, 5"})
  void pollsShareTheOldEndAndTheNewOne(String end, int oldEnd, int newEnd) {
    Lincheck.runConcurrentTest(
        Integer.getInteger("schedules", Effort.IS_LONG ? 40 : 4),
        new Race(subject, end, oldEnd, newEnd));
  }

  /** A class, since Lincheck cannot look into a lambda's fields. */
  private static final class Race implements Runnable {
    private final OrderedSubject subject;
    private final String end;
    private final int oldEnd;
    private final int newEnd;

    Race(OrderedSubject subject, String end, int oldEnd, int newEnd) {
      this.subject = subject;
      this.end = end;
      this.oldEnd = oldEnd;
      this.newEnd = newEnd;
    }

    @Override
    public void run() {
      NavigableSet<Integer> set = subject.set(KeyEncoding.forIntegers(), 2);
      for (int key = 2; key <= 8; key += 2) {
        set.add(key);
      }
      NavigableSet<Integer> range = end.equals("lastBelowSix") ? set.headSet(6, false) : set;
      NavigableSet<Integer> view = end.equals("first") ? range : range.descendingSet();
      int[] theirs = new int[1];
      Thread rival =
          new Thread() {
            @Override
            public void run() {
              view.add(newEnd);
              theirs[0] = view.pollFirst();
            }
          };
      rival.start();
      int ours = view.pollFirst();
      try {
        rival.join();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
      boolean shared = ours == oldEnd ? theirs[0] == newEnd : ours == newEnd && theirs[0] == oldEnd;
      if (!shared || set.size() != 3 || set.contains(oldEnd) || set.contains(newEnd)) {
        throw new AssertionError("polled " + ours + " and " + theirs[0] + ", leaving " + set);
      }
    }
  }
}
