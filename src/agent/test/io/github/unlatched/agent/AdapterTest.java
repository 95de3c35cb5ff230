package io.github.unlatched.agent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.Helpers;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.MapEntrySetTester;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The adapters beside the JDK's classes, with and without learned orders. */
class AdapterTest {
  private static final List<String> WORDS = List.of("ant", "bee", "cat", "dog", "eel");

  @AfterEach
  void stopLearning() {
    Orders.learn(false);
  }

  @Test
  void everyPublicMethodOfThisJdkIsOverridden() {
    assertEquals(List.of(), Overrides.missingFrom(MapAdapter.class));
    assertEquals(List.of(), Overrides.missingFrom(SetAdapter.class));
    assertTrue(Overrides.missingFrom(SetStandIn.class).toString().contains("firstKey()"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mapAndItsViewsPassGuavasSuite(boolean learns) {
    Orders.learn(learns);
    TestStringSortedMapGenerator maps =
        new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            SortedMap<String, String> map = new MapAdapter<>();
            Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            return map;
          }
        };
    assertPasses(
        ConcurrentNavigableMapTestSuiteBuilder.using(maps)
            .named("map")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            // As in the JDK's map, an entry is a snapshot.
            .suppressing(
                MapEntrySetTester.getSetValueMethod(),
                Helpers.getMethod(MapEntrySetTester.class, "testIteratorSetValueAndRemove"),
                MapEntrySetTester.getSetValueWithNullValuesAbsentMethod(),
                MapEntrySetTester.getSetValueWithNullValuesPresentMethod())
            .createTestSuite());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void setAndItsViewsPassGuavasSuite(boolean learns) {
    Orders.learn(learns);
    TestStringSortedSetGenerator sets =
        new TestStringSortedSetGenerator() {
          @Override
          protected SortedSet<String> create(String[] elements) {
            return new SetAdapter<>(Arrays.asList(elements));
          }
        };
    assertPasses(
        NavigableSetTestSuiteBuilder.using(sets)
            .named("set")
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyViewAndCopyShowsTheProgramsOwnOrder(boolean learns) {
    Orders.learn(learns);
    for (Comparator<String> order : Arrays.asList(null, String.CASE_INSENSITIVE_ORDER)) {
      assertEquals(
          ordersOf(new ConcurrentSkipListMap<>(order), new ConcurrentSkipListSet<>(order)),
          ordersOf(new MapAdapter<>(new TreeMap<>(order)), new SetAdapter<>(new TreeSet<>(order))));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void streamsAreTheJdksToTheByte(boolean learns) throws IOException {
    Orders.learn(learns);
    Comparator<String> order = String.CASE_INSENSITIVE_ORDER;
    assertArrayEquals(
        write(graphOf(new ConcurrentSkipListMap<>(order), new ConcurrentSkipListSet<>(order))),
        write(graphOf(new MapAdapter<>(order), new SetAdapter<>(order))));
  }

  @Test
  void viewsOfAWholeMapAreMadeOnce() {
    Map<String, String> map = new MapAdapter<>();
    assertSame(map.keySet(), map.keySet());
    assertSame(map.values(), map.values());
    assertSame(map.entrySet(), map.entrySet());
  }

  @Test
  void clonesAreAdaptersWithElementsOfTheirOwn() {
    ConcurrentSkipListSet<String> set = new SetAdapter<>(WORDS);
    ConcurrentSkipListSet<String> whole = set.clone();
    ConcurrentSkipListSet<String> part =
        ((ConcurrentSkipListSet<String>) set.headSet("cat").descendingSet()).clone();
    ConcurrentSkipListMap<String, Object> map = new MapAdapter<>(Map.of("ant", 1));
    ConcurrentSkipListMap<String, Object> copy = map.clone();
    set.clear();
    part.add("fox");
    map.put("ant", map);
    assertEquals(WORDS + "[fox, bee, ant]{ant=1}{ant=(this Map)}", "" + whole + part + copy + map);
    assertTrue(part instanceof SetAdapter && copy instanceof MapAdapter);
  }

  private static List<Object> ordersOf(
      ConcurrentSkipListMap<String, Object> map, ConcurrentSkipListSet<String> set) {
    List<Object> orders = new ArrayList<>();
    for (NavigableSet<String> keys :
        List.of(
            map.keySet(),
            map.clone().keySet(),
            map.descendingKeySet(),
            map.tailMap("a").keySet(),
            set,
            set.clone(),
            set.descendingSet())) {
      for (NavigableSet<String> view :
          List.of(keys, keys.headSet("b", true), keys.descendingSet())) {
        orders.add(view.comparator());
      }
    }
    orders.addAll(
        Arrays.asList(
            map.comparator(),
            map.headMap("b").descendingMap().comparator(),
            map.keySet().spliterator().getComparator(),
            set.spliterator().getComparator()));
    return orders;
  }

  /** Views share their entries with their collection, and a value leads back to its map. */
  private static Object graphOf(
      ConcurrentSkipListMap<String, Object> map, ConcurrentSkipListSet<String> set) {
    WORDS.forEach(word -> map.put(word, word));
    map.put("self", new Object[] {map});
    set.addAll(WORDS);
    return new Object[] {
      map.subMap("b", false, "d", true),
      map,
      map.descendingMap().headMap("c"),
      map.headMap("c"),
      map.firstEntry(),
      set.tailSet("c", true),
      set,
      set.descendingSet()
    };
  }

  private static byte[] write(Object graph) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(graph);
    }
    return bytes.toByteArray();
  }

  private static void assertPasses(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    assertEquals(List.of(), Collections.list(result.errors()));
    assertEquals(List.of(), Collections.list(result.failures()));
    assertTrue(result.runCount() > 1_000);
  }
}
