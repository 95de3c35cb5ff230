package io.github.unlatched.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jcstress.infra.results.LLL_Result;

/**
 * The race that each hashed map runs on tiny nodes, on real cores: one thread grows the map and
 * drains it, while the other updates, looks up and iterates keys that are being moved.
 */
public final class HashedRace {
  /** The only outcome: what the update replaced, what was seen, and what is left. */
  public static final String OUTCOME = "1, 0 \\[0, 1\\], \\{0=0, 1=-1\\}";

  private final Map<Integer, Object> map;

  public HashedRace(Map<Integer, Object> map) {
    this.map = map;
    map.put(0, new int[] {0});
    map.put(1, 1);
  }

  public void reshape() {
    for (int key = 2; key < 6; key++) {
      map.put(key, new int[] {key});
    }
    for (int key = 2; key < 6; key++) {
      map.remove(key);
    }
  }

  public void use(LLL_Result result) {
    result.r1 = map.put(1, -1);
    List<Integer> steady = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          // A value that was published unsafely would show up as a steady key.
          if (key < 2 || ((int[]) value)[0] != key) {
            steady.add(key);
          }
        });
    steady.sort(null);
    result.r2 = ((int[]) map.get(0))[0] + " " + steady;
  }

  public void contents(LLL_Result result) {
    map.replace(0, map.size() - 2);
    result.r3 = new TreeMap<>(map).toString();
  }
}
