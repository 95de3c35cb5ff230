package io.github.unlatched.skiptree;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import io.github.unlatched.contract.GuavaSuite;
import io.github.unlatched.keys.KeyEncoding;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each snapshot is of a collection that has since been changed beyond recognition. */
@Tag("slow")
class SnapshotGuavaTest {
  @Test
  void snapshotOfAMapMeetsItsInterfaces() {
    TestStringSortedMapGenerator maker =
        new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            ConcurrentSkipTreeMap<String, String> map =
                SkipTreeSubject.INSTANCE.map(KeyEncoding.forStrings(), 2);
            Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            MapSnapshot<String, String> snapshot = map.snapshot();
            map.clear();
            map.put("later", "value");
            return snapshot;
          }
        };
    GuavaSuite.run(
        200,
        NavigableMapTestSuiteBuilder.using(maker)
            .named("snapshot of a map")
            .withFeatures(CollectionFeature.KNOWN_ORDER, GuavaSuite.sizes())
            .createTestSuite());
  }

  @Test
  void snapshotOfASetMeetsItsInterfaces() {
    TestStringSortedSetGenerator maker =
        new TestStringSortedSetGenerator() {
          @Override
          protected SortedSet<String> create(String[] elements) {
            ConcurrentSkipTreeSet<String> set =
                SkipTreeSubject.INSTANCE.set(KeyEncoding.forStrings(), 2);
            Collections.addAll(set, elements);
            SetSnapshot<String> snapshot = set.snapshot();
            set.clear();
            set.add("later");
            return snapshot;
          }
        };
    GuavaSuite.run(
        200,
        NavigableSetTestSuiteBuilder.using(maker)
            .named("snapshot of a set")
            .withFeatures(CollectionFeature.KNOWN_ORDER, GuavaSuite.sizes())
            .createTestSuite());
  }
}
