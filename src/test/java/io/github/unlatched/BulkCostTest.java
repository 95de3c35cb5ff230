package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ANY;

import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.ViewCalls;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts how often the bulk methods touch a key, beside the JDK's. */
class BulkCostTest {
  private static final int SIZE = Effort.IS_LONG ? 600 : 250;

  /** More than an encoding's bytes can explain, and far less than a factor of the size. */
  private static final int SLACK = 8;

  private long touches;

  private final KeyEncoding<Counted> order =
      new KeyEncoding<>() {
        @Override
        public int length(Counted key) {
          return Integer.BYTES;
        }

        @Override
        public int byteAt(Counted key, int index) {
          touches++;
          return KeyEncoding.forIntegers().byteAt(key.id, index);
        }

        @Override
        public int compare(Counted left, Counted right) {
          touches++;
          return Integer.compare(left.id, right.id);
        }
      };

  @ParameterizedTest
  @EnumSource
  void noBulkMethodOfAnyViewIsOfAWorseOrderThanTheJdks(Front front) {
    List<String> costly = new ArrayList<>();
    ViewCalls.views(front, new Counted(10 * SIZE))
        .forEach(
            (name, way) -> {
              for (Method method : ViewCalls.methods(way.apply(front.make(front.ours, order)))) {
                for (Object argument : arguments(name, method)) {
                  long theirs = cost(front, front.counterpart, way, method, argument);
                  long ours = cost(front, front.ours, way, method, argument);
                  if (ours > SLACK * (theirs + SIZE)) {
                    costly.add(name + "." + method.getName() + ": " + ours + " against " + theirs);
                  }
                }
              }
            });
    assertEquals(List.of(), costly);
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ANY, names = ".*HASHED.*")
  void removingALongListOfKeysIsLinear(Front front) {
    int size = 40_000;
    Object collection = ViewCalls.fill(front.make(front.ours, order), keys(size));
    Set<?> keys = front.isMap() ? ((Map<?, ?>) collection).keySet() : (Set<?>) collection;
    touches = 0;
    assertTrue(keys.removeAll(keys(size)));
    assertTrue(touches <= (long) SLACK * size, touches + " touches");
    assertEquals(0, keys.size());
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ANY, names = ".*(TREE|TRIE)_MAP")
  void mapsInOneOrderAreComparedWithoutASearch(Front front) {
    Object map = ViewCalls.fill(front.make(front.ours, order), keys(SIZE));
    Object other = ViewCalls.fill(new TreeMap<>(order), keys(SIZE));
    touches = 0;
    assertEquals(map, other);
    assertTrue(touches <= 4 * SIZE, touches + " touches");
  }

  private long cost(
      Front front, Class<?> type, UnaryOperator<Object> way, Method method, Object argument) {
    Object view = way.apply(ViewCalls.fill(front.make(type, order), keys(SIZE)));
    touches = 0;
    ViewCalls.invoke(method, view, argument);
    return touches;
  }

  /** Returns lists, sets and maps shorter than the view, as long, and longer. */
  private List<Object> arguments(String view, Method method) {
    List<Object> arguments = new ArrayList<>();
    if (!method.getName().matches("(add|put|remove|retain|contains)All|equals")) {
      return arguments;
    }
    for (int size : new int[] {SIZE / 2, SIZE, 4 * SIZE}) {
      Map<?, ?> map = (Map<?, ?>) ViewCalls.fill(new HashMap<>(), keys(size));
      Collection<?> elements = view.endsWith("entrySet") ? map.entrySet() : map.keySet();
      arguments.addAll(List.of(map, new ArrayList<>(elements), new HashSet<>(elements)));
    }
    arguments.removeIf(argument -> !method.getParameterTypes()[0].isInstance(argument));
    return arguments;
  }

  private List<Counted> keys(int size) {
    return IntStream.range(0, size).mapToObj(Counted::new).collect(Collectors.toList());
  }

  private final class Counted {
    final int id;

    Counted(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(Object other) {
      touches++;
      return other instanceof Counted && ((Counted) other).id == id;
    }

    @Override
    public int hashCode() {
      touches++;
      return id;
    }
  }
}
