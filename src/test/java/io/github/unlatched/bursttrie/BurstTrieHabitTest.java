package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.OrderedHabitSuite;
import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.Setup;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BurstTrieHabitTest extends OrderedHabitSuite {
  BurstTrieHabitTest() {
    super(Setup.of(BurstTrieSubject.INSTANCE));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, Subject.REAL})
  void keyWithASignedByteIsRefusedAndChangesNothing(int nodeSize) {
    for (int size : new int[] {0, 1, 128}) {
      Map<Integer, Integer> map = BurstTrieSubject.INSTANCE.map(SIGNED_BYTES, nodeSize);
      Map<Integer, Integer> expected = new TreeMap<>();
      for (int key = 0; key < size; key++) {
        expected.put(key, key);
      }
      map.putAll(expected);
      for (int key : new int[] {128, 255, 200 << 8, -1}) {
        String message =
            assertThrows(IllegalArgumentException.class, () -> Leash.run(() -> map.put(key, 0)))
                .getMessage();
        assertTrue(message.contains("byte"), message);
        assertEquals(new ArrayList<>(expected.entrySet()), Leash.list(map.entrySet(), size));
        assertEquals(size, map.size());
      }
      BurstTrieSubject.INSTANCE.check(map);
    }
  }
}
