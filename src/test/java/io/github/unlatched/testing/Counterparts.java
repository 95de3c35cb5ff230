package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** The JDK's collections as subjects, to compare with and to catch a test that expects too much. */
public final class Counterparts {
  public static final OrderedSubject ORDERED =
      new OrderedSubject() {
        @Override
        public <K, V> ConcurrentNavigableMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
          return new ConcurrentSkipListMap<>(keys);
        }

        @Override
        public <K> NavigableSet<K> set(KeyEncoding<K> keys, int nodeSize) {
          return new ConcurrentSkipListSet<>(keys);
        }

        @Override
        public void check(Object collection) {}
      };

  public static final Subject HASHED =
      new Subject() {
        @Override
        public <K, V> ConcurrentMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
          return new ConcurrentHashMap<>();
        }

        @Override
        public <K> Set<K> set(KeyEncoding<K> keys, int nodeSize) {
          return ConcurrentHashMap.newKeySet();
        }

        @Override
        public void check(Object collection) {}
      };

  private Counterparts() {}
}
