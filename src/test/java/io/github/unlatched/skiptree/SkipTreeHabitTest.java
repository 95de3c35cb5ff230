package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.contract.OrderedHabitSuite;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkipTreeHabitTest extends OrderedHabitSuite {
  SkipTreeHabitTest() {
    super(SkipTreeSetups.all());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void encodingWithSignedBytesWorksAsAComparator(int nodeSize) {
    NavigableMap<Integer, Integer> expected = new ConcurrentSkipListMap<>(SIGNED_BYTES);
    NavigableMap<Integer, Integer> actual = SkipTreeSubject.INSTANCE.map(SIGNED_BYTES, nodeSize);
    SplittableRandom random = new SplittableRandom(nodeSize);
    Leash.run(
        () -> {
          for (int call = 0; call < 5_000; call++) {
            int key = random.nextInt() >> random.nextInt(24);
            assertEquals(expected.put(key, call), actual.put(key, call));
            assertEquals(expected.floorEntry(~key), actual.floorEntry(~key));
            assertEquals(expected.remove(key / 2), actual.remove(key / 2));
          }
          expected.forEach((key, value) -> assertEquals(value, actual.get(key)));
        });
    assertEquals(
        new ArrayList<>(expected.entrySet()), Leash.list(actual.entrySet(), expected.size()));
  }
}
