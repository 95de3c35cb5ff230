package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Streams;
import java.io.IOException;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReadingCostTest {
  /** Only an encoding's keys are copied into prefixes, and so must be looked up once finished. */
  @Test
  void streamInNaturalOrderIsReadWithoutASearchForEachKey() throws IOException {
    Set<Key> set = new ConcurrentSkipTreeSet<>();
    for (int id = 0; id < 2_000; id++) {
      set.add(new Key(id));
    }
    byte[] bytes = Streams.write(set);
    int uses = Key.uses(() -> assertDoesNotThrow(() -> Streams.<Object>read(bytes)));
    assertTrue(uses < 5 * set.size(), uses + " comparisons");
  }
}
