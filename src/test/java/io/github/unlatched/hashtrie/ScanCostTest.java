package io.github.unlatched.hashtrie;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Subject;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanCostTest {
  /** At some sizes nearly all chains are equally deep, and at others they are not. */
  @ParameterizedTest
  @ValueSource(ints = {100, 500, 2_000})
  void quietScanTakesAFewStepsAKey(int size) {
    Map<Long, Long> map = new HashTrieSubject().map(KeyEncoding.forLongs(), Subject.REAL);
    new SplittableRandom(size).longs(size).forEach(key -> map.put(key, key));
    long[] steps = {0};
    Steps.watch(isCas -> steps[0]++, () -> map.forEach((key, value) -> {}));
    assertTrue(steps[0] < 20L * size, steps[0] / size + " steps a key");
  }
}
