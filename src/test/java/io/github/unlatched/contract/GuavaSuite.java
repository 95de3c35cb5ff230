package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.Helpers;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.features.SetFeature;
import com.google.common.collect.testing.testers.CollectionAddAllTester;
import com.google.common.collect.testing.testers.CollectionAddTester;
import com.google.common.collect.testing.testers.MapEntrySetTester;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Subject;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Guava's tests of the {@code java.util} interfaces, on every view that they derive. */
public abstract class GuavaSuite {
  private final Subject subject;

  protected GuavaSuite(Subject subject) {
    this.subject = subject;
  }

  static int[] nodeSizes() {
    return Effort.IS_LONG ? new int[] {2, Subject.REAL} : new int[] {2};
  }

  @ParameterizedTest
  @MethodSource("nodeSizes")
  void mapMeetsItsInterfaces(int nodeSize) {
    run(
        200,
        (subject instanceof OrderedSubject ? orderedMaps(nodeSize) : hashedMaps(nodeSize))
            .named("map")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                serialForm(),
                subject instanceof OrderedSubject ? sizes() : CollectionSize.ANY)
            .createTestSuite());
  }

  @ParameterizedTest
  @MethodSource("nodeSizes")
  void setMeetsItsInterfaces(int nodeSize) {
    run(
        200,
        (subject instanceof OrderedSubject ? orderedSets(nodeSize) : hashedSets(nodeSize))
            .named("set")
            .withFeatures(
                SetFeature.GENERAL_PURPOSE,
                serialForm(),
                subject instanceof OrderedSubject ? sizes() : CollectionSize.ANY)
            .createTestSuite());
  }

  /** For an ordered collection, the short form leaves out the empty one and that of one entry. */
  public static CollectionSize sizes() {
    return Effort.IS_LONG ? CollectionSize.ANY : CollectionSize.SEVERAL;
  }

  /** Guava repeats every test on a copy read from a stream, which is slow for an ordered one. */
  private CollectionFeature serialForm() {
    boolean isTested = Effort.IS_LONG || !(subject instanceof OrderedSubject);
    return isTested ? CollectionFeature.SERIALIZABLE : CollectionFeature.NONE;
  }

  private MapTestSuiteBuilder<String, String> orderedMaps(int nodeSize) {
    return ConcurrentNavigableMapTestSuiteBuilder.using(
            new TestStringSortedMapGenerator() {
              @Override
              protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                return (SortedMap<String, String>) map(entries, nodeSize);
              }
            })
        .withFeatures(CollectionFeature.KNOWN_ORDER)
        // ConcurrentSkipListMap fails these too: its entries are snapshots.
        .suppressing(
            MapEntrySetTester.getSetValueMethod(),
            Helpers.getMethod(MapEntrySetTester.class, "testIteratorSetValueAndRemove"),
            MapEntrySetTester.getSetValueWithNullValuesAbsentMethod(),
            MapEntrySetTester.getSetValueWithNullValuesPresentMethod());
  }

  private MapTestSuiteBuilder<String, String> hashedMaps(int nodeSize) {
    return ConcurrentMapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                return map(entries, nodeSize);
              }
            })
        // ConcurrentHashMap fails these too: its entry set can be added to.
        .suppressing(
            CollectionAddTester.getAddUnsupportedNotPresentMethod(),
            CollectionAddAllTester.getAddAllUnsupportedNonePresentMethod(),
            CollectionAddAllTester.getAddAllUnsupportedSomePresentMethod());
  }

  private SetTestSuiteBuilder<String> orderedSets(int nodeSize) {
    return NavigableSetTestSuiteBuilder.using(
            new TestStringSortedSetGenerator() {
              @Override
              protected SortedSet<String> create(String[] elements) {
                return (SortedSet<String>) set(elements, nodeSize);
              }
            })
        .withFeatures(CollectionFeature.KNOWN_ORDER);
  }

  private SetTestSuiteBuilder<String> hashedSets(int nodeSize) {
    return SetTestSuiteBuilder.using(
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            return set(elements, nodeSize);
          }
        });
  }

  private Map<String, String> map(Map.Entry<String, String>[] entries, int nodeSize) {
    Map<String, String> map = subject.map(KeyEncoding.forStrings(), nodeSize);
    for (Map.Entry<String, String> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }

  private Set<String> set(String[] elements, int nodeSize) {
    Set<String> set = subject.set(KeyEncoding.forStrings(), nodeSize);
    Collections.addAll(set, elements);
    return set;
  }

  /** Runs the tests as one, since reporting tens of thousands takes longer than running them. */
  public static void run(int atLeast, TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    System.out.println("Guava ran " + result.runCount() + " tests of the " + suite.getName());
    assertTrue(result.runCount() > atLeast, "too few tests were generated");
    if (!result.wasSuccessful()) {
      TestFailure first =
          (result.errorCount() > 0 ? result.errors() : result.failures()).nextElement();
      int count = result.errorCount() + result.failureCount();
      throw new AssertionError(
          count + " failed, the first " + first.failedTest(), first.thrownException());
    }
  }
}
