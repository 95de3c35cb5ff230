package io.github.unlatched.skiptree;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Setup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The skip tree under each source of order: an encoding, the keys, and a plain comparator. */
final class SkipTreeSetups {
  private SkipTreeSetups() {}

  static List<Setup> all() {
    List<Setup> setups = new ArrayList<>(Setup.of(SkipTreeSubject.INSTANCE));
    setups.addAll(Setup.natural(SkipTreeSubject.INSTANCE));
    setups.addAll(Setup.plain(new PlainSubject()));
    return setups;
  }

  private static final class PlainSubject implements OrderedSubject {
    @Override
    public <K, V> ConcurrentSkipTreeMap<K, V> map(KeyEncoding<K> keys, int nodeSize) {
      return new ConcurrentSkipTreeMap<>(comparisonsOf(keys));
    }

    @Override
    public <K> ConcurrentSkipTreeSet<K> set(KeyEncoding<K> keys, int nodeSize) {
      return new ConcurrentSkipTreeSet<>(comparisonsOf(keys));
    }

    @Override
    public void check(Object collection) {
      SkipTreeSubject.INSTANCE.check(collection);
    }

    private static <K> Comparator<K> comparisonsOf(KeyEncoding<K> keys) {
      return (Comparator<K> & Serializable) keys::compare;
    }
  }
}
