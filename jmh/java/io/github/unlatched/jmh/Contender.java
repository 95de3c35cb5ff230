package io.github.unlatched.jmh;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The maps that are measured, each from its default constructor. */
public enum Contender {
  SKIP_TREE("skip tree"),
  SKIP_LIST("ConcurrentSkipListMap"),
  SNAP_TREE("SnapTree"),
  TREE_MAP("TreeMap");

  final String title;

  Contender(String title) {
    this.title = title;
  }

  boolean isThreadSafe() {
    return this != TREE_MAP;
  }

  /** Returns an empty map for a kind of keys. */
  Map<Object, Object> create(Keys keys) {
    return create(keys.order());
  }

  /** Returns an empty map in an order; null stands for the natural one. */
  Map<Object, Object> create(Comparator<Object> order) {
    switch (this) {
      case SKIP_TREE:
        return order == null ? new ConcurrentSkipTreeMap<>() : new ConcurrentSkipTreeMap<>(order);
      case SKIP_LIST:
        return order == null ? new ConcurrentSkipListMap<>() : new ConcurrentSkipListMap<>(order);
      case SNAP_TREE:
        return order == null ? new SnapTreeMap<>() : new SnapTreeMap<>(order);
      default:
        return order == null ? new TreeMap<>() : new TreeMap<>(order);
    }
  }
}
