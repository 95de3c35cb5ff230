package io.github.unlatched.internal.tree;

import static io.github.unlatched.testing.Steps.forEachStep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.MapSnapshot;
import io.github.unlatched.skiptree.SkipTreeSubject;
import io.github.unlatched.skiptree.Trees;
import io.github.unlatched.testing.History;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stops each kind of call on a boxed key at each of its steps, for an overwrite of that key and any
 * other call. The map has the leaves [10 20 30 40] and [50 60], and the key is at an end of one.
 */
@Tag("slow")
class BoxRacesTest {
  @ParameterizedTest
  @ValueSource(longs = {10, 40, 50, 60})
  void everyCallIsLinearizableBesideAnOverwrite(long key) {
    Operation overwrite = Operation.put(key, "new");
    for (Operation stopped : calls(key)) {
      if (key == 40 && stopped.toString().equals("clear a range")) {
        continue; // Its range spans two leaves, and each is cleared at an instant of its own.
      }
      for (Operation other : calls(key)) {
        race(key, stopped, List.of(overwrite, other));
        race(key, stopped, List.of(other, overwrite));
      }
    }
  }

  /** The writer has found that there is no snapshot, and is about to put in a box. */
  @ParameterizedTest
  @ValueSource(longs = {10, 60})
  void firstSnapshotShowsNoBoxThatIsMadeMeanwhile(long key) {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Object, Object> map = filled(key + 1);
          map.put(key, "warm");
          List<Map<Object, Object>> snapshot = new ArrayList<>();
          boolean wasReached =
              Steps.interrupt(step, () -> map.put(key, "hot"), () -> snapshot.add(map.snapshot()));
          Object shown = snapshot.get(0).get(key);
          map.put(key, "late");
          assertEquals(shown, snapshot.get(0).get(key));
          return wasReached;
        });
  }

  private static void race(long key, Operation stopped, List<Operation> others) {
    forEachStep(
        step -> {
          ConcurrentSkipTreeMap<Object, Object> map = filled(key);
          Page page = Trees.trunkOf(map).leafOf(key).page();
          assertNotNull(page.box(page.search(key, map.comparator())));
          History history = new History(map, KeyType.LONG);
          boolean wasReached =
              Steps.interrupt(step, () -> others.forEach(history::run), () -> history.run(stopped));
          history.assertLinearizable();
          SkipTreeSubject.INSTANCE.check(map);
          return wasReached;
        });
  }

  private static ConcurrentSkipTreeMap<Object, Object> filled(long boxed) {
    ConcurrentSkipTreeMap<Object, Object> map = Trees.map(null, 4);
    for (long key = 10; key <= 60; key += 10) {
      map.put(key, "old");
    }
    Trees.box(map, boxed);
    return map;
  }

  private static List<Operation> calls(long key) {
    return List.of(
        Operation.get(key),
        Operation.put(key, "put"),
        Operation.put(key - 1, "below"),
        Operation.put(key + 1, "above"),
        call("merge", map -> map.merge(key, "+", (old, more) -> (old + "+").intern())),
        call("replace if old", map -> map.replace(key, "old", "replaced")),
        call("remove", map -> map.remove(key)),
        call("remove if old", map -> map.remove(key, "old")),
        call("pollFirst", NavigableMap::pollFirstEntry),
        call("pollLast", NavigableMap::pollLastEntry),
        call("first", NavigableMap::firstEntry),
        call("last", NavigableMap::lastEntry),
        call("floor", map -> map.floorEntry(key + 5)),
        call("ceiling", map -> map.ceilingEntry(key - 5)),
        call("last of a head", map -> map.headMap(key + 5, true).lastEntry()),
        call("first of a tail", map -> map.tailMap(key - 5, true).firstEntry()),
        change("clear a range", map -> map.subMap(key, key + 1).clear()),
        change("remove in a loop", map -> map.subMap(key, key + 1).keySet().removeIf(k -> true)),
        call("snapshot", BoxRacesTest::copy),
        call("batch", map -> moveIfOld(map, key)));
  }

  private static Object copy(NavigableMap<Object, Object> map) {
    if (map instanceof TreeMap) {
      return map.toString();
    }
    try (MapSnapshot<?, ?> snapshot = ((ConcurrentSkipTreeMap<?, ?>) map).snapshot()) {
      return snapshot.toString();
    }
  }

  private static boolean moveIfOld(NavigableMap<Object, Object> map, long key) {
    if (map instanceof TreeMap) {
      boolean isMoved = map.remove(key, "old");
      map.putAll(isMoved ? Map.of(55L, "moved") : Map.of());
      return isMoved;
    }
    ConcurrentSkipTreeMap<Object, Object> tree = (ConcurrentSkipTreeMap<Object, Object>) map;
    return tree.batch().expect(key, "old").remove(key).put(55L, "moved").commit();
  }

  private static Operation call(String name, Function<NavigableMap<Object, Object>, Object> call) {
    return new Operation(name, map -> call.apply((NavigableMap<Object, Object>) map));
  }

  private static Operation change(String name, Consumer<NavigableMap<Object, Object>> change) {
    return call(
        name,
        map -> {
          change.accept(map);
          return null;
        });
  }
}
