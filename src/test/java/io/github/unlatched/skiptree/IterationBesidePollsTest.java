package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IterationBesidePollsTest {
  /** The polls may clear the first slot of the leaf that the iterator is about to enter. */
  @ParameterizedTest
  @ValueSource(ints = {8, 9, 10, 11, 12})
  void iteratorStaysInOrderWheneverPollsOvertakeIt(int size) {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      NavigableSet<Integer> set = SkipTreeSubject.INSTANCE.set(KeyEncoding.forIntegers(), 5);
      IntStream.range(0, size).forEach(set::add);
      List<Integer> seen = new ArrayList<>();
      Runnable polls = () -> IntStream.range(1, size).forEach(count -> set.pollFirst());
      hasStopped = Steps.interrupt(stop, polls, () -> seen.addAll(Leash.list(set, size)));
      assertEquals(new ArrayList<>(new TreeSet<>(seen)), seen, "stop " + stop);
      assertTrue(seen.contains(size - 1), "stop " + stop);
    }
  }
}
