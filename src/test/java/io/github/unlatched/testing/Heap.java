package io.github.unlatched.testing;

import static org.junit.jupiter.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import io.github.unlatched.internal.prefixes.EncodedPrefixes;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jol.info.GraphStats;
import org.openjdk.jol.vm.VM;

/** Looks at what a collection keeps alive. */
public final class Heap {
  private static final ClassValue<List<Field>> REFERENCES =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> owner = type; isOurs(owner); owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers())
                  && !field.getType().isPrimitive()
                  && !isStem(field)) {
                field.setAccessible(true);
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Heap() {}

  /** Fails if a map refers to a {@link Value}, or a key of a class, that it does not contain. */
  public static void assertHoldsNothingRemoved(Map<?, ?> map, Class<?> keyClass) {
    List<Object> contents = new ArrayList<>();
    map.forEach((key, value) -> Collections.addAll(contents, key, value));
    assertHoldsOnly(map, contents, keyClass);
  }

  /** The same for any collection, given what it contains. */
  public static void assertHoldsOnly(Object collection, List<?> contents, Class<?> keyClass) {
    Map<Object, Object> holders = new IdentityHashMap<>();
    contents.forEach(element -> holders.put(element, null));
    holders.put(collection, null);
    Deque<Object> pending = new ArrayDeque<>(List.of(collection));
    while (!pending.isEmpty()) {
      Object holder = pending.remove();
      for (Object child : children(holder)) {
        if (child != null && !holders.containsKey(child)) {
          holders.put(child, holder);
          if (keyClass.isInstance(child) || child instanceof Value) {
            fail(
                Stream.iterate(holder, Objects::nonNull, holders::get)
                    .map(link -> link.getClass().getSimpleName())
                    .collect(Collectors.joining(" of ", "still holds " + child + " in ", "")));
          }
          pending.add(child);
        }
      }
    }
  }

  /** Returns an object of a class that a collection refers to. */
  public static <T> T find(Object collection, Class<T> type) {
    Deque<Object> pending = new ArrayDeque<>(List.of(collection));
    while (!type.isInstance(pending.element())) {
      children(pending.remove()).stream().filter(Objects::nonNull).forEach(pending::add);
    }
    return type.cast(pending.element());
  }

  /** Counts the objects of a class that something refers to. */
  public static long count(Object holder, Class<?> type) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(holder));
    while (!pending.isEmpty()) {
      children(pending.remove()).stream()
          .filter(child -> child != null && seen.add(child))
          .forEach(pending::add);
    }
    return seen.stream().filter(type::isInstance).count();
  }

  /** Returns the bytes of all that is alive in this JVM. */
  public static long inUse() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }

  /** Returns the bytes that this thread has allocated. */
  @SuppressWarnings("deprecation") // Its successor needs Java 19.
  public static long allocated() {
    return THREADS.getThreadAllocatedBytes(Thread.currentThread().getId());
  }

  /** Returns the bytes that a map takes beyond its keys and values. */
  public static long overhead(Map<?, ?> map) {
    List<Object> contents = new ArrayList<>();
    map.forEach((key, value) -> Collections.addAll(contents, key, value));
    return bytes(map) - bytes(contents.toArray());
  }

  /** Returns the bytes of all that some objects reach. */
  public static long bytes(Object... roots) {
    return Jol.bytes(roots);
  }

  private static List<Object> children(Object parent) {
    if (parent instanceof Object[]) {
      return Arrays.asList((Object[]) parent);
    }
    List<Object> children = new ArrayList<>();
    for (Field field : REFERENCES.get(parent.getClass())) {
      try {
        children.add(field.get(parent));
      } catch (IllegalAccessException e) {
        throw new AssertionError(e);
      }
    }
    return children;
  }

  /** A stem is an array of the library's own, which would pass for a key of bytes. */
  private static boolean isStem(Field field) {
    Class<?> owner = field.getDeclaringClass();
    return field.getType() == byte[].class
        && (owner == EncodedPrefixes.class
            || owner.getName().endsWith("bursttrie.Stretch$OfBytes"));
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("io.github.unlatched.");
  }

  /** Starts JOL on first use, so that a test in a small heap need not load it. */
  private static final class Jol {
    private static final String NO_DEBUGGER = "jol.skipHotspotSAAttach";

    // Sizes need no debugger, but JOL warns of its absence even when told to do without one.
    static {
      System.setProperty(NO_DEBUGGER, "true");
      PrintStream console = System.out;
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      System.setOut(new PrintStream(said, true));
      try {
        VM.current();
      } finally {
        System.setOut(console);
      }
      said.toString().lines().filter(line -> !line.contains(NO_DEBUGGER)).forEach(console::println);
    }

    static long bytes(Object[] roots) {
      return GraphStats.parseInstance(roots).totalSize();
    }
  }
}
