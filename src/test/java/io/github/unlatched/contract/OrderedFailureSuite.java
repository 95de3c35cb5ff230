package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.PlantedFailure;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Failures that only a sorted map can meet. */
public abstract class OrderedFailureSuite extends FailureSuite {
  private final OrderedSubject subject;

  protected OrderedFailureSuite(OrderedSubject subject) {
    super(subject);
    this.subject = subject;
  }

  @Test
  void storedKeyWhoseEncodingStartsToThrowDoesNotJamItsLeaf() {
    for (int bad = 0; bad < 40; bad++) {
      int[] poisoned = {-1};
      KeyEncoding<Integer> encoding =
          new KeyEncoding<>() {
            @Override
            public int length(Integer key) {
              return key == poisoned[0] ? explode() : 1;
            }

            @Override
            public int byteAt(Integer key, int index) {
              return key;
            }
          };
      NavigableMap<Integer, Integer> map = subject.map(encoding, 8);
      IntStream.range(0, 40).forEach(key -> map.put(key, key));
      poisoned[0] = bad;
      for (int key = 0; key < 40; key++) {
        try {
          map.put(100 + key, -key - 1);
        } catch (PlantedFailure metTheBadKey) {
          assertFalse(map.containsValue(-key - 1));
        }
      }
      for (int key = 0; key < 40; key++) {
        try {
          map.remove(key, key % 7 == 0 ? -1 : key);
        } catch (PlantedFailure metTheBadKey) {
          // Such a call may fail. A poll compares nothing, and must not.
        }
      }
      for (int left = map.size(); left > 0; left--) {
        assertNotNull(map.pollFirstEntry());
      }
      assertTrue(map.isEmpty());
    }
  }
}
