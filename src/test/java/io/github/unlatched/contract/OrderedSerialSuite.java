package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.testing.OrderedSubject;
import io.github.unlatched.testing.Streams;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The serial form of sorted maps and sets, and of their ranges. */
public abstract class OrderedSerialSuite extends SerialSuite {
  protected OrderedSerialSuite(OrderedSubject subject) {
    super(subject);
  }

  @Override
  Object view() {
    return ((NavigableMap<String, Object>) map()).subMap("b", "d");
  }

  @Override
  List<Object> dataOfView() {
    return List.of("bee", 2, "b", "d");
  }

  /** Each sample is a list of a collection and its descending view from "bee" down. */
  @Test
  void storedViewsOfVersionOneOpenAndAreLive() throws Exception {
    List<NavigableMap<String, Object>> maps =
        Streams.sample(map().getClass().getSimpleName() + "-view-1");
    maps.get(0).put("bat", 4);
    assertEquals("{bee=2, bat=4, ant=1}", maps.get(1).toString());
    List<NavigableSet<String>> sets = Streams.sample(set().getClass().getSimpleName() + "-view-1");
    sets.get(0).add("bat");
    assertEquals("[bee, bat, ant]", sets.get(1).toString());
  }

  @Test
  void viewThatItsOwnMapHoldsSurvives() throws Exception {
    Map<String, Object> map = map();
    Map<String, Object> view = ((NavigableMap<String, Object>) map).tailMap("c");
    map.put("view", view);
    Map<String, Object> viewCopy = Streams.copy(view);
    assertSame(viewCopy, viewCopy.get("view"));
    assertEquals(Set.of("cat", "view"), ((Map<?, ?>) Streams.copy(map).get("view")).keySet());
  }

  @Test
  void keysOutOfOrderAreSorted() throws Exception {
    Set<String> copy = Streams.read(Streams.write(set(), object -> swap(object, "bee", "zebra")));
    assertEquals("[ant, cat, zebra]", copy.toString());
    subject.check(copy);
  }

  @Test
  void keysOfMixedTypesAreRefusedByName() throws Exception {
    assertRefused("cannot be compared", Streams.write(set(), object -> swap(object, "bee", 7)));
  }

  @Test
  void boundOfAnotherTypeThanTheKeysIsRefusedByName() throws Exception {
    Object view = ((NavigableMap<String, Object>) map()).tailMap("b");
    assertRefused("cannot be compared", Streams.write(view, object -> swap(object, "b", 7)));
  }

  @Test
  void reversedBoundsAreRefusedByName() throws Exception {
    assertRefused("wrong order", Streams.write(view(), object -> swap(object, "b", "x")));
  }

  @Test
  void objectThatHoldsARangeCanUseItWhileBeingRead() throws Exception {
    Map<String, Object> view = ((NavigableMap<String, Object>) map()).tailMap("c");
    assertEquals(Map.of("cat", 3), Streams.copy(new Reader(view)).seen);
  }

  @Test
  void rangeOfASetSurvives() throws Exception {
    NavigableSet<String> copy = Streams.copy(((NavigableSet<String>) set()).tailSet("b", true));
    assertEquals("[bee, cat]", copy.toString());
    assertThrows(IllegalArgumentException.class, () -> copy.add("a"));
  }
}
