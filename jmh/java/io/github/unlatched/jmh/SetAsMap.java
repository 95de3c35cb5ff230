package io.github.unlatched.jmh;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;

/** Lets a set take a map's loads. It has only the methods that those call. */
final class SetAsMap extends AbstractMap<Object, Object> {
  private final Set<Object> set;

  SetAsMap(Set<Object> set) {
    this.set = set;
  }

  @Override
  public Object get(Object key) {
    return set.contains(key) ? key : null;
  }

  @Override
  public Object put(Object key, Object value) {
    return set.add(key) ? null : key;
  }

  @Override
  public Object remove(Object key) {
    return set.remove(key) ? key : null;
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public Set<Object> keySet() {
    return set;
  }

  @Override
  public Set<Map.Entry<Object, Object>> entrySet() {
    throw new UnsupportedOperationException("a set has no entries");
  }
}
