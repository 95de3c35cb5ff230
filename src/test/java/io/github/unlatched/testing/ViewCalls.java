package io.github.unlatched.testing;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every view of a collection and every method of a view, for tests that must miss none. */
@SuppressWarnings("unchecked") // The caller's keys are of the type that it passes.
public final class ViewCalls {
  private ViewCalls() {}

  /** Returns, by name, the ways from a collection to itself, its views and their views. */
  public static Map<String, UnaryOperator<Object>> views(Front front, Object bound) {
    Map<String, UnaryOperator<Object>> views = new LinkedHashMap<>();
    views.put("whole", whole -> whole);
    if (front.isOrdered() && front.isMap()) {
      views.put("headMap", map -> sorted(map).headMap(bound));
      views.put("descendingMap", map -> sorted(map).descendingMap());
    } else if (front.isOrdered()) {
      views.put("headSet", set -> ((NavigableSet<Object>) set).headSet(bound));
      views.put("descendingSet", set -> ((NavigableSet<Object>) set).descendingSet());
    }
    if (front.isMap()) {
      new LinkedHashMap<>(views)
          .forEach(
              (name, way) -> {
                views.put(name + ".keySet", map -> ((Map<?, ?>) way.apply(map)).keySet());
                views.put(name + ".values", map -> ((Map<?, ?>) way.apply(map)).values());
                views.put(name + ".entrySet", map -> ((Map<?, ?>) way.apply(map)).entrySet());
              });
    }
    return views;
  }

  /** Returns the methods of the richest interface that a view has. */
  public static List<Method> methods(Object view) {
    Class<?> type =
        Stream.of(NavigableMap.class, Map.class, NavigableSet.class, Set.class, Collection.class)
            .filter(candidate -> candidate.isInstance(view))
            .findFirst()
            .orElseThrow();
    List<Method> methods = new ArrayList<>(List.of(type.getMethods()));
    Stream.of(Object.class.getMethods())
        .filter(method -> method.getName().equals("toString"))
        .forEach(methods::add);
    return methods.stream()
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
        .sorted(Comparator.comparing(Method::toString))
        .collect(Collectors.toList());
  }

  /** Returns a call's result, or the class of the refusal that it throws. */
  public static Object invoke(Method method, Object view, Object... arguments) {
    try {
      return method.invoke(view, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException) {
        return e.getCause().getClass();
      }
      throw new AssertionError(e);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  /** Adds keys to a set, or maps each to itself. */
  public static Object fill(Object collection, Collection<?> keys) {
    for (Object key : keys) {
      if (collection instanceof Map) {
        ((Map<Object, Object>) collection).put(key, key);
      } else {
        ((Set<Object>) collection).add(key);
      }
    }
    return collection;
  }

  private static NavigableMap<Object, Object> sorted(Object map) {
    return (NavigableMap<Object, Object>) map;
  }
}
