package io.github.unlatched.testing;

import io.github.unlatched.internal.runs.Order;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.BaseStream;

/**
 * Random calls of any method of an interface, on a collection of letters and on the views that they
 * return. With one seed, two collections that behave alike tell the same story.
 */
public final class AnyCalls {
  private static final int CALLS = 5;

  private static final ClassValue<Method[]> METHODS =
      new ClassValue<>() {
        @Override
        protected Method[] computeValue(Class<?> type) {
          boolean hashesContents = Set.class.isAssignableFrom(type) || isMap(type);
          return Arrays.stream(type.getMethods())
              .filter(method -> !Modifier.isStatic(method.getModifiers()))
              .filter(method -> hashesContents || !method.getName().equals("hashCode"))
              .sorted(Comparator.comparing(Method::toString))
              .toArray(Method[]::new);
        }
      };

  private final SplittableRandom random;
  private final boolean isOrdered;

  /** What the current call has handed to its action. */
  private final List<Object> visited = new ArrayList<>();

  private Object target;
  private boolean holdsEntries;

  public AnyCalls(long seed, boolean isOrdered) {
    this.random = new SplittableRandom(seed);
    this.isOrdered = isOrdered;
  }

  /** Fills an empty map or set, makes the calls, and returns what came of each. */
  @SuppressWarnings("unchecked")
  public List<String> story(Object collection, Class<?> type) throws IllegalAccessException {
    if (isMap(type)) {
      ((Map<Object, Object>) collection).putAll(entries(9));
    } else {
      ((Set<Object>) collection).addAll(entries(9).keySet());
    }
    List<String> story = new ArrayList<>();
    target = collection;
    Class<?> targetType = type;
    for (int call = 0; call < CALLS; call++) {
      Method[] methods = METHODS.get(targetType);
      Method method = methods[random.nextInt(methods.length)];
      Object[] arguments =
          Arrays.stream(method.getParameterTypes()).map(kind -> argument(method, kind)).toArray();
      story.add(method.getName() + Arrays.toString(shown(arguments)));
      visited.clear();
      try {
        Object result = method.invoke(target, arguments);
        Class<?> returned = method.getReturnType();
        result = returned == Iterator.class ? weed((Iterator<?>) result) : result;
        story.add(returned == Comparator.class ? direction(result) : describe(result));
        if (!isOrdered && targetType == Collection.class && method.getName().equals("remove")) {
          break; // Which of several equal values has gone depends on the order.
        } else if (isMap(returned) || Collection.class.isAssignableFrom(returned)) {
          target = result;
          targetType = returned;
          holdsEntries |= method.getName().endsWith("ntrySet");
        }
      } catch (InvocationTargetException refusal) {
        story.add(refusal.getCause().getClass().getName());
      }
      story.add(describe(visited) + " in " + describe(collection));
    }
    return story;
  }

  private Object argument(Method method, Class<?> kind) {
    boolean coin = random.nextBoolean();
    String result = coin ? letter() : null;
    if (kind == boolean.class) {
      return coin;
    } else if (random.nextInt(20) == 0) {
      return null;
    } else if (method.getName().equals("equals")) {
      return lookAlike(coin);
    } else if (kind == Object.class) {
      return holdsEntries && random.nextInt(9) > 0 ? Map.entry(letter(), value()) : letter();
    } else if (kind == Map.class) {
      return entries(3);
    } else if (kind == Collection.class) {
      return new ArrayList<>(holdsEntries ? entries(9).entrySet() : entries(9).keySet());
    } else if (kind == Object[].class) {
      return new Object[random.nextInt(4)];
    }
    return Map.<Class<?>, Object>of(
            Function.class, (Function<?, ?>) key -> result,
            BiFunction.class, (BiFunction<?, ?, ?>) (key, value) -> result,
            Predicate.class, (Predicate<?>) element -> isOdd(element) == coin,
            Consumer.class, (Consumer<?>) visited::add,
            BiConsumer.class, (BiConsumer<?, ?>) (key, value) -> visited.add(key + "=" + value),
            IntFunction.class, (IntFunction<?>) Object[]::new)
        .get(kind);
  }

  /** Returns the target, or a copy of it that may have gained or lost something. */
  private Object lookAlike(boolean isChanged) {
    String changed = isChanged ? letter() : null;
    if (!isChanged && random.nextBoolean()) {
      return target;
    } else if (target instanceof Map) {
      Map<Object, Object> copy = new HashMap<>((Map<?, ?>) target);
      if (isChanged && copy.remove(changed) == null) {
        copy.put(changed, value());
      }
      return copy;
    }
    Set<Object> copy = new HashSet<>((Collection<?>) target);
    if (isChanged && !copy.remove(changed)) {
      copy.add(random.nextBoolean() ? changed : 7);
    }
    return copy;
  }

  /** Uses an iterator up, removing some of what it passes. */
  private static List<Object> weed(Iterator<?> rest) {
    List<Object> passed = new ArrayList<>();
    while (rest.hasNext()) {
      Object element = rest.next();
      passed.add(element);
      if (isOdd(element)) {
        rest.remove();
      }
    }
    return passed;
  }

  private String describe(Object result) {
    List<String> elements = new ArrayList<>();
    Consumer<Object> note = element -> elements.add(String.valueOf(element));
    if (result instanceof Map) {
      ((Map<?, ?>) result).entrySet().forEach(note);
    } else if (result instanceof Iterable) {
      ((Iterable<?>) result).forEach(note);
    } else if (result instanceof Object[]) {
      Arrays.asList((Object[]) result).forEach(note);
    } else if (result instanceof BaseStream) {
      ((BaseStream<?, ?>) result).iterator().forEachRemaining(note);
    } else if (result instanceof Spliterator) {
      ((Spliterator<?>) result).forEachRemaining(note);
    } else {
      return String.valueOf(result);
    }
    if (!isOrdered) {
      elements.sort(null);
    }
    return elements.toString();
  }

  private Map<Object, Object> entries(int limit) {
    Map<Object, Object> entries = new TreeMap<>();
    for (int count = random.nextInt(limit); count > 0; count--) {
      entries.put(letter(), value());
    }
    return entries;
  }

  /** Each is a new object, so that none is found by identity. */
  private String letter() {
    return String.valueOf(new char[] {(char) ('a' + random.nextInt(7))});
  }

  private String value() {
    return random.nextBoolean() ? "a" : "b";
  }

  private static Object[] shown(Object[] arguments) {
    return Arrays.stream(arguments)
        .map(each -> each instanceof String || each instanceof Boolean || each == null ? each : "_")
        .toArray();
  }

  private static String direction(Object comparator) {
    return Order.compare((Comparator<?>) comparator, "a", "b") < 0 ? "up" : "down";
  }

  private static boolean isOdd(Object element) {
    return element.hashCode() % 2 != 0;
  }

  private static boolean isMap(Class<?> type) {
    return Map.class.isAssignableFrom(type);
  }
}
