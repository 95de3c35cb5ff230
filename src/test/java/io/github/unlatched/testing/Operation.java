package io.github.unlatched.testing;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** One call that can be made on a map under test and on its model alike. */
public class Operation {
  private final String name;
  private final Function<Map<Object, Object>, Object> call;

  public Operation(String name, Function<Map<Object, Object>, Object> call) {
    this.name = name;
    this.call = call;
  }

  /** Makes the call. */
  public final Object apply(Map<Object, Object> map) {
    return call.apply(map);
  }

  /** Returns the atomic steps of which the call must consist, each true if the model agrees. */
  List<Predicate<Map<Object, Object>>> steps(Object result) {
    return List.of(model -> Objects.equals(result, apply(model)));
  }

  @Override
  public final String toString() {
    return name;
  }

  public static Operation get(Object key) {
    return new Operation("get " + key, map -> map.get(key));
  }

  public static Operation put(Object key, Object value) {
    return new Operation("put " + key + " " + value, map -> map.put(key, value));
  }

  private static Operation remove(Object key) {
    return new Operation("remove " + key, map -> map.remove(key));
  }

  /** Returns any single-key call, which if it adds or removes the key adds it with given odds. */
  public static Operation onKey(Object key, double growth, SplittableRandom random) {
    Value value = new Value(random.nextInt(1000));
    boolean grows = random.nextDouble() < growth;
    switch (random.nextInt(10)) {
      case 0:
        return get(key);
      case 1:
        return new Operation("replace " + key + " " + value, map -> map.replace(key, value));
      case 2:
        Object result = grows ? value : null;
        return new Operation(
            "compute " + key + " " + result,
            map -> {
              Object[] seen = new Object[1];
              map.compute(key, (same, current) -> remember(seen, current, result));
              return seen[0];
            });
      case 3:
        return grows
            ? new Operation("putIfAbsent " + key + " " + value, map -> map.putIfAbsent(key, value))
            : remove(key);
      default:
        return grows ? put(key, value) : remove(key);
    }
  }

  /** Returns any call that finds or polls an entry by its place in the order. */
  public static Operation byOrder(Object key, SplittableRandom random) {
    boolean inclusive = random.nextBoolean();
    String bound = key + (inclusive ? " inclusive" : "");
    switch (random.nextInt(12)) {
      case 0:
        return ordered("floor " + key, map -> map.floorEntry(key));
      case 1:
        return ordered("lower " + key, map -> map.lowerEntry(key));
      case 2:
        return ordered("ceiling " + key, map -> map.ceilingEntry(key));
      case 3:
        return ordered("higher " + key, map -> map.higherEntry(key));
      case 4:
        return ordered("first", NavigableMap::firstEntry);
      case 5:
        return ordered("last", NavigableMap::lastEntry);
      case 6:
        return ordered("isEmpty", NavigableMap::isEmpty);
      case 7:
        return poll("pollFirst", map -> map);
      case 8:
        return poll("pollLast", NavigableMap::descendingMap, NavigableMap::pollLastEntry);
      case 9:
        return poll("pollFirst from " + bound, map -> map.tailMap(key, inclusive));
      case 10:
        return poll("pollLast to " + bound, map -> map.headMap(key, inclusive).descendingMap());
      default:
        return ordered("isEmpty to " + bound, map -> map.headMap(key, inclusive).isEmpty());
    }
  }

  private static Operation poll(String name, UnaryOperator<NavigableMap<Object, Object>> view) {
    return poll(name, view, map -> view.apply(map).pollFirstEntry());
  }

  /**
   * Returns a poll, which is held to the rule for polls: its key was first at some instant of the
   * call, and it alone removed the entry.
   */
  private static Operation poll(
      String name,
      UnaryOperator<NavigableMap<Object, Object>> view,
      Function<NavigableMap<Object, Object>, Object> call) {
    Function<Map<Object, Object>, NavigableMap<Object, Object>> viewOf =
        map -> view.apply((NavigableMap<Object, Object>) map);
    return new Operation(name, map -> call.apply((NavigableMap<Object, Object>) map)) {
      @Override
      List<Predicate<Map<Object, Object>>> steps(Object result) {
        if (result == null) {
          return List.of(model -> viewOf.apply(model).isEmpty());
        }
        Map.Entry<?, ?> polled = (Map.Entry<?, ?>) result;
        return List.of(
            model -> {
              NavigableMap<Object, Object> range = viewOf.apply(model);
              return range.containsKey(polled.getKey()) && range.lowerKey(polled.getKey()) == null;
            },
            model -> model.remove(polled.getKey()) == polled.getValue());
      }
    };
  }

  private static Operation ordered(
      String name, Function<NavigableMap<Object, Object>, Object> call) {
    return new Operation(name, map -> call.apply((NavigableMap<Object, Object>) map));
  }

  private static Object remember(Object[] seen, Object current, Object result) {
    seen[0] = current;
    return result;
  }
}
