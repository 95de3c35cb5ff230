package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.Steps;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Storing a value is a write that other threads can see, even if the very object is there. */
class PublicationTest {
  private static final KeyEncoding<Integer> ORDER = KeyEncoding.forIntegers();

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*MAP")
  @SuppressWarnings("unchecked")
  void storingTheSameObjectAgainMakesACompareAndSet(Front front) {
    for (int size : new int[] {1, 30}) {
      Map<Integer, Object> map = (Map<Integer, Object>) front.make(front.ours, ORDER);
      Object box = new Object();
      IntStream.range(0, size).forEach(key -> map.put(key, box));
      int key = size / 2;
      List<Runnable> calls =
          List.of(
              () -> map.put(key, box),
              () -> map.replace(key, box),
              () -> map.replace(key, box, box),
              () -> map.merge(key, box, (old, given) -> old),
              () -> map.compute(key, (same, old) -> old),
              () -> map.computeIfPresent(key, (same, old) -> old));
      for (int index = 0; index < calls.size(); index++) {
        assertTrue(swaps(calls.get(index)) > 0, "call " + index + " on " + size);
      }
      assertTrue(swaps(() -> map.replaceAll((same, old) -> old)) >= size);
    }
  }

  private static int swaps(Runnable call) {
    int[] swaps = {0};
    Steps.watch(isCas -> swaps[0] += isCas ? 1 : 0, call);
    return swaps[0];
  }
}
