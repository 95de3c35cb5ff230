package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ANY;

import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.LoggingSubclass;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.ViewCalls;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Makes the same calls on logging subclasses of ours and of the JDK's, and compares the logs. */
class SubclassCallsTest {
  private static final KeyEncoding<Integer> ORDER = KeyEncoding.forIntegers();
  private static final List<Integer> KEYS = List.of(1, 2, 3, 4, 5, 8);
  private static final int BOUND = 7;

  /** A key that is present, one that is absent, and one outside the ranges. */
  private static final List<Integer> PROBES = List.of(3, 6, 8);

  /** The JDK's hashed set is final, so there is no log to compare that one with. */
  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "RESIZABLE_HASHED_SET")
  void everyMethodOfEveryViewMakesTheCallsThatTheJdksDoes(Front front) {
    List<String> differences = new ArrayList<>();
    ViewCalls.views(front, BOUND)
        .forEach(
            (name, way) -> {
              for (Method method : ViewCalls.methods(way.apply(filled(front, front.ours)))) {
                for (int probe : PROBES) {
                  Object[] arguments = arguments(front, name, method, probe);
                  List<String> expected = log(front, front.counterpart, way, method, arguments);
                  List<String> found = log(front, front.ours, way, method, arguments);
                  if (!expected.equals(found)) {
                    differences.add(
                        String.format(
                            "%s.%s of %d: %s, not %s%n",
                            name, method.getName(), probe, found, expected));
                  }
                }
              }
            });
    assertEquals(List.of(), differences);
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "RESIZABLE_HASHED_SET")
  void methodsOutsideTheInterfacesMakeThoseCallsToo(Front front) throws Exception {
    List<Method> methods = new ArrayList<>();
    for (Method method : front.ours.getMethods()) {
      if (method.getName().matches("clone|keys|elements|contains|mappingCount")) {
        methods.add(method);
      }
    }
    assertTrue(methods.size() > 0);
    for (Method ours : methods) {
      Method theirs = front.counterpart.getMethod(ours.getName(), ours.getParameterTypes());
      Object[] arguments = arguments(front, "whole", ours, 3);
      assertEquals(
          log(front, front.counterpart, whole -> whole, theirs, arguments),
          log(front, front.ours, whole -> whole, ours, arguments),
          ours.getName());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "RESIZABLE_HASHED_SET")
  void copyingConstructorsMakeThoseCallsToo(Front front) throws Exception {
    Object source = ViewCalls.fill(front.isMap() ? new TreeMap<>() : new TreeSet<>(), KEYS);
    for (Constructor<?> ours : LoggingSubclass.of(front.ours).getConstructors()) {
      int count = ours.getParameterCount();
      if (count > 0 && ours.getParameterTypes()[count - 1].isInstance(source)) {
        Class<?> sourceType = ours.getParameterTypes()[count - 1];
        LoggingSubclass.takeLog();
        LoggingSubclass.of(front.counterpart).getConstructor(sourceType).newInstance(source);
        List<String> expected = LoggingSubclass.takeLog();
        ours.newInstance(count == 1 ? new Object[] {source} : new Object[] {ORDER, source});
        assertEquals(expected, LoggingSubclass.takeLog(), ours.toString());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ANY, names = ".*(TREE|TRIE)_MAP")
  void rangeReadFromAStreamStillCallsItsMap(Front front) throws Exception {
    Map<?, ?> range =
        Streams.copy((Map<?, ?>) ((NavigableMap<?, ?>) filled(front, front.ours)).descendingMap());
    LoggingSubclass.takeLog();
    assertEquals(3, range.get(3));
    assertEquals(List.of("get/1"), LoggingSubclass.takeLog());
  }

  @Test
  void mapThatFoldsCaseInGetAndPutFoldsItInContainsKey() {
    Map<String, Integer> map =
        new ConcurrentHashTrieMap<>() {
          @Override
          public Integer get(Object key) {
            return super.get(key.toString().toLowerCase(Locale.ROOT));
          }

          @Override
          public Integer put(String key, Integer value) {
            return super.put(key.toLowerCase(Locale.ROOT), value);
          }
        };
    map.put("Key", 1);
    assertTrue(map.containsKey("KEY"));
    assertTrue(map.keySet().contains("KEY"));
    assertEquals(1, map.getOrDefault("KEY", 0));
  }

  private static Object filled(Front front, Class<?> type) {
    return ViewCalls.fill(front.make(LoggingSubclass.of(type), ORDER), KEYS);
  }

  private static List<String> log(
      Front front, Class<?> type, UnaryOperator<Object> way, Method method, Object[] arguments) {
    Object collection = filled(front, type);
    LoggingSubclass.takeLog();
    Object result = ViewCalls.invoke(method, way.apply(collection), arguments);
    use(result, method, front);
    List<String> log = new ArrayList<>(LoggingSubclass.takeLog());
    if (!front.isOrdered() && method.getName().equals("putAll")) {
      log.remove("size/0"); // Some releases of the JDK ask, to presize their table.
    }
    if (result instanceof Spliterator) {
      log.remove("comparator/0"); // The JDK's range asks later, when a stream is made.
    }
    log.add(result instanceof Class ? result.toString() : "returned");
    return log;
  }

  @SuppressWarnings("unchecked") // Every value is an integer.
  private static void use(Object result, Method method, Front front) {
    if (method.getReturnType() == Spliterator.class) { // In the JDK's range, one class is both.
      ((Spliterator<?>) result).forEachRemaining(element -> {});
    } else if (result instanceof Iterator) {
      Iterator<?> iterator = (Iterator<?>) result;
      Object first = iterator.next();
      if (first instanceof Map.Entry && !front.isOrdered()) {
        ((Map.Entry<Integer, Integer>) first).setValue(0);
      }
      iterator.remove();
    } else if (result instanceof Stream) {
      ((Stream<?>) result).sequential().forEach(element -> {});
    } else if (result instanceof SortedMap) {
      ((SortedMap<?, ?>) result).containsKey(3);
    } else if (result instanceof SortedSet) {
      ((SortedSet<?>) result).contains(3);
    }
  }

  private static Object[] arguments(Front front, String view, Method method, int probe) {
    Function<Integer, Object> element =
        key -> view.endsWith("entrySet") ? Map.entry(key, key) : key;
    if (method.getName().equals("equals")) {
      return new Object[] {peer(front, view, element, probe)};
    }
    // A short list, one longer than the view, and a set much longer: each may take another path.
    Stream<Object> many = IntStream.range(2, probe == 3 ? 4 : 50).boxed().map(element);
    Map<Class<?>, Object> byType = new HashMap<>();
    byType.put(Object.class, element.apply(probe));
    byType.put(boolean.class, true);
    byType.put(Object[].class, new Object[0]);
    byType.put(Map.class, Map.of(probe, probe));
    byType.put(
        Collection.class,
        probe == 8 ? many.collect(Collectors.toSet()) : many.collect(Collectors.toList()));
    byType.put(Predicate.class, (Predicate<Object>) element.apply(probe)::equals);
    byType.put(Consumer.class, (Consumer<Object>) any -> {});
    byType.put(BiConsumer.class, (BiConsumer<Object, Object>) (key, value) -> {});
    byType.put(Function.class, Function.identity());
    byType.put(BiFunction.class, (BiFunction<Object, Object, Object>) (key, value) -> 0);
    byType.put(IntFunction.class, (IntFunction<Object[]>) Object[]::new);
    return Stream.of(method.getParameterTypes()).map(byType::get).toArray();
  }

  /** Returns an equal collection, which for one of the probes is a map in the same order. */
  private static Object peer(
      Front front, String view, Function<Integer, Object> element, int probe) {
    List<Integer> keys = new ArrayList<>(KEYS);
    keys.removeIf(key -> view.startsWith("head") && key >= BOUND);
    if (front.isMap() && !view.contains(".")) {
      return ViewCalls.fill(probe == 3 ? new TreeMap<>(ORDER) : new HashMap<>(), keys);
    }
    Set<Object> elements = new HashSet<>();
    keys.forEach(key -> elements.add(element.apply(key)));
    return elements;
  }
}
