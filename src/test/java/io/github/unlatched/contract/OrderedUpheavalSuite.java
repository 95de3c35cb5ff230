package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Steps;
import java.util.NavigableSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Upheavals at the ends of a sorted set. */
public abstract class OrderedUpheavalSuite extends UpheavalSuite {
  private final OrderedSubject subject;

  protected OrderedUpheavalSuite(OrderedSubject subject) {
    super(subject);
    this.subject = subject;
  }

  /** The other call may fold the whole map into the leaf that this one saw empty. */
  @Test
  void callAtAnEndFindsAnEntryWheneverAnotherPollsThere() {
    for (int size = 4; size < 10; size++) {
      for (int polled = 0; polled < size - 2; polled++) {
        for (int kind = 0; kind < 4; kind++) {
          raceAtAnEnd(size, polled, kind % 2 == 0, kind < 2);
        }
      }
    }
  }

  private void raceAtAnEnd(int size, int polled, boolean isHigh, boolean isPoll) {
    Steps.forEachStep(
        stop -> {
          NavigableSet<Integer> set = subject.set(KeyEncoding.forIntegers(), 4);
          IntStream.range(0, size).forEach(set::add);
          Supplier<Integer> poll = isHigh ? set::pollLast : set::pollFirst;
          Supplier<Integer> peek = isHigh ? set::last : set::first;
          IntStream.range(0, polled).forEach(count -> poll.get());
          return Steps.interrupt(
              stop, poll::get, () -> assertNotNull((isPoll ? poll : peek).get(), "stop " + stop));
        });
  }
}
