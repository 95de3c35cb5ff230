package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The serial form of a hashed map's views. */
public abstract class HashedSerialSuite extends SerialSuite {
  protected HashedSerialSuite(Subject subject) {
    super(subject);
  }

  @Override
  Object view() {
    return map().keySet();
  }

  @Override
  List<Object> dataOfView() {
    return List.of("bee", 2);
  }

  /** The sample is a list of a map and its keys, values and entries. */
  @Test
  void storedHashedViewsOfVersionOneOpenAndAreLive() throws Exception {
    List<Object> parts = Streams.sample(map().getClass().getSimpleName() + "-view-1");
    assertTrue(((Collection<?>) parts.get(1)).remove("ant"));
    assertTrue(((Collection<?>) parts.get(2)).remove(2));
    assertEquals(Map.of("cat", 3), parts.get(0));
    assertEquals(Set.of(Map.entry("cat", 3)), parts.get(3));
  }

  @Test
  void hashedViewWithoutItsMapIsRefusedByName() throws Exception {
    Map<String, Object> map = map();
    for (Object view : List.of(map.keySet(), map.values(), map.entrySet())) {
      assertRefused("no collection", Streams.write(view, object -> object == map ? null : object));
    }
  }
}
