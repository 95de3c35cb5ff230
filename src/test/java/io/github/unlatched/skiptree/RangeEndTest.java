package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An iterator over a range ends neither late nor early. */
class RangeEndTest {
  @Test
  void iteratorFromAnOpenEndStopsAtTheBound() {
    NavigableSet<Integer> actual = SkipTreeSubject.INSTANCE.set(KeyEncoding.forIntegers(), 4);
    IntStream.range(0, 20).forEach(actual::add);
    NavigableSet<Integer> expected = new TreeSet<>(actual);
    for (int bound = 0; bound < 20; bound++) {
      assertEquals(List.copyOf(expected.headSet(bound)), Leash.list(actual.headSet(bound), 20));
      assertEquals(
          List.copyOf(expected.descendingSet().headSet(bound)),
          Leash.list(actual.descendingSet().headSet(bound), 20));
    }
  }

  /** The key may be compared with the bound after it has left the leaf and changed. */
  @Test
  void iteratorGoesOnWheneverItsFirstKeyMovesPastTheBound() {
    boolean hasStopped = true;
    for (int stop = 0; hasStopped; stop++) {
      NavigableSet<Key> set = SkipTreeSubject.INSTANCE.set(Key.ENCODING, 4);
      List<Key> steady = IntStream.range(0, 6).mapToObj(Key::new).collect(Collectors.toList());
      set.addAll(steady);
      Key first = steady.remove(0);
      Runnable move =
          () -> {
            set.remove(first);
            first.id = 100;
            set.add(first);
          };
      List<Key> seen = new ArrayList<>();
      hasStopped = Steps.interrupt(stop, move, () -> set.headSet(new Key(50)).forEach(seen::add));
      seen.remove(first);
      assertEquals(steady, seen, "stop " + stop);
    }
  }
}
