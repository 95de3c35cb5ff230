package io.github.unlatched.testing;

import java.util.Map;
import java.util.TreeMap;

/** The {@link Timeline} of a map, with a {@code TreeMap} as its model. */
public final class History {
  private final Map<Object, Object> map;
  private final Timeline<Map<Object, Object>> timeline;

  /** Starts from what a map now holds. */
  public History(Map<Object, Object> map, KeyType keys) {
    TreeMap<Object, Object> initial = new TreeMap<>(keys.encoding());
    map.forEach(initial::put);
    this.map = map;
    this.timeline =
        new Timeline<>(initial, model -> new TreeMap<>((TreeMap<Object, Object>) model));
  }

  /** Makes a call, from any thread. */
  public void run(Operation operation) {
    timeline.runInSteps(operation.toString(), () -> operation.apply(map), operation::steps);
  }

  /** Fails unless the calls could have run one at a time and left the map as it is. */
  public void assertLinearizable() {
    timeline.assertLinearizable(model -> model.equals(map) && map.equals(model));
  }
}
