package io.github.unlatched.internal.ordered;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Leash;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** However an iterator's own key comes back further on, the iterator must not follow it there. */
class BirthsTest {
  private static final int FAR = 1_000;

  @Test
  void keyThatIsAppendedIsNewBorn() {
    assertIsNotFollowed((map, key) -> map.put(key, 0));
  }

  @Test
  void keyThatIsAppendedAfterAnotherIsNewBorn() {
    assertIsNotFollowed(
        (map, key) -> {
          map.put(new Key(FAR - 1), 0);
          map.put(key, 0);
        });
  }

  @Test
  void keyThatABatchPutsAloneIsNewBorn() {
    assertIsNotFollowed((map, key) -> map.batch().put(key, 0).commit());
  }

  @Test
  void keyThatABatchPutsBesideAnotherIsNewBorn() {
    assertIsNotFollowed((map, key) -> map.batch().put(key, 0).put(new Key(FAR + 1), 0).commit());
  }

  @Test
  void birthOutlastsACopyWithRoomToAppend() {
    assertIsNotFollowed(
        (map, key) -> {
          map.put(key, 0);
          map.put(key, 1);
          map.put(new Key(FAR + 1), 0);
        });
  }

  @Test
  void birthOutlastsABatchThatOverwritesTheValue() {
    assertIsNotFollowed(
        (map, key) -> {
          map.put(key, 0);
          map.batch().put(key, 1).put(new Key(FAR + 1), 0).commit();
        });
  }

  @Test
  void birthOutlastsABatchThatWritesBesideIt() {
    assertIsNotFollowed(
        (map, key) -> {
          map.put(key, 0);
          map.batch().put(new Key(FAR - 1), 0).put(new Key(FAR + 1), 0).commit();
        });
  }

  /** The map is filled before its first traversal, so a birth that is lost equals the old one. */
  private static void assertIsNotFollowed(
      BiConsumer<ConcurrentSkipTreeMap<Key, Integer>, Key> putBack) {
    for (int size : new int[] {3, 20, 40, 150}) {
      ConcurrentSkipTreeMap<Key, Integer> map = new ConcurrentSkipTreeMap<>();
      List<Key> keys = new ArrayList<>();
      for (int id = 0; id < size; id++) {
        keys.add(new Key(id));
        map.put(keys.get(id), 0);
      }
      Iterator<Key> iterator = map.keySet().iterator();
      iterator.next();
      Key own = keys.get(1);
      map.remove(own);
      own.id = FAR;
      putBack.accept(map, own);
      List<Key> seen = new ArrayList<>(Leash.list(() -> iterator, FAR));
      seen.removeIf(key -> key.id >= size);
      assertEquals(keys.subList(2, size), seen, size + " keys");
    }
  }
}
