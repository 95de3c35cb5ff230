package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.testing.Heap;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.ViewCalls;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of {@code ConcurrentHashMap} that no interface declares. */
@ParameterizedClass
@ValueSource(
    classes = {
      ConcurrentHashTrieMap.class,
      ConcurrentResizableHashMap.class,
      WaitFreeHashMap.class
    })
class HashedSurfaceTest {
  private static final List<Class<?>> SIZING = List.of(int.class, float.class, int.class);

  private final Class<?> type;

  HashedSurfaceTest(Class<?> type) {
    this.type = type;
  }

  @Test
  void constructorsRefuseWhatTheJdksRefuse() throws Exception {
    for (int size : new int[] {Integer.MIN_VALUE, -1, 0, 16}) {
      for (float load : new float[] {-1, -0f, 0, Float.NaN, 0.75f, 9, Float.POSITIVE_INFINITY}) {
        for (int level : new int[] {-1, 0, 1, 4}) {
          for (int count = 1; count <= SIZING.size(); count++) {
            Object[] arguments = List.of(size, load, level).subList(0, count).toArray();
            assertEquals(
                refusal(ConcurrentHashMap.class, arguments).split(":")[0],
                refusal(type, arguments).split(":")[0],
                List.of(arguments).toString());
          }
        }
      }
    }
  }

  @Test
  void emptyMapHasNoTableWhateverItsCapacity() throws Exception {
    for (int size : new int[] {256, Integer.MAX_VALUE}) {
      Map<?, ?> map = (Map<?, ?>) type.getConstructor(int.class).newInstance(size);
      assertNull(map.remove(1));
      map.clear();
      Object other = type.getConstructor().newInstance();
      assertTrue(Heap.bytes(map, other) - Heap.bytes(other) < 240);
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void mapsReadFromOneStreamWriteTheSameBytes() throws Exception {
    for (int size : new int[] {20, 100, 400, 3_100}) {
      Map<Long, Long> map = (Map<Long, Long>) type.getConstructor().newInstance();
      new SplittableRandom(size).longs(size).forEach(key -> map.put(key, key));
      byte[] stream = Streams.write(map);
      Map<Long, Long> used = Streams.read(stream);
      assertEquals(map, used);
      assertArrayEquals(Streams.write(Streams.read(stream)), Streams.write(used));
    }
  }

  /** At this size a table has just begun to double. */
  @Test
  @SuppressWarnings("unchecked")
  void spliteratorsSplitEvenlyJustAfterAThreshold() throws Exception {
    Map<Long, Long> map = (Map<Long, Long>) type.getConstructor().newInstance();
    new SplittableRandom(1).longs(49_160).forEach(key -> map.put(key, key));
    List<Spliterator<Long>> parts = new ArrayList<>(List.of(map.keySet().spliterator()));
    while (parts.size() < 8) {
      List.copyOf(parts).forEach(part -> parts.add(part.trySplit()));
    }
    parts.forEach(
        part -> assertEquals(map.size() / 8.0, StreamSupport.stream(part, false).count(), 1_000));
  }

  @Test
  @SuppressWarnings("unchecked")
  void functionMayRemoveAndRecycleAKeyOfTheSameHash() throws Exception {
    Map<Named, Integer> map = (Map<Named, Integer>) type.getConstructor().newInstance();
    List<Named> keys =
        IntStream.range(0, 30).mapToObj(id -> new Named("k" + id)).collect(Collectors.toList());
    keys.forEach(key -> map.put(key, 0));
    for (Named recycled : keys.subList(1, keys.size())) {
      map.compute(
          keys.get(0),
          (key, value) -> {
            if (recycled.name != null) {
              map.remove(recycled);
              recycled.name = null;
            }
            return value + 1;
          });
    }
    assertEquals(Map.of(keys.get(0), 29), map);
  }

  @Test
  @SuppressWarnings("unchecked")
  void functionFindsASteadyKeyThoughAnotherIsRemovedAndChangedToEqualIt() {
    for (int size : new int[] {2, 30}) {
      Steps.forEachStep(
          stop -> {
            Map<Named, Integer> map = (Map<Named, Integer>) emptyMap();
            List<Named> others =
                IntStream.range(1, size)
                    .mapToObj(id -> new Named("k" + id))
                    .collect(Collectors.toList());
            others.forEach(key -> map.put(key, 0));
            map.put(new Named("steady"), 0);
            Runnable recycle =
                () ->
                    others.forEach(
                        key -> {
                          map.remove(key);
                          key.name = "steady";
                        });
            boolean hasStopped =
                Steps.interrupt(
                    stop,
                    recycle,
                    () -> map.computeIfPresent(new Named("steady"), (key, old) -> old + 1));
            assertEquals(1, map.get(new Named("steady")));
            return hasStopped;
          });
    }
  }

  private Object emptyMap() {
    return assertDoesNotThrow(() -> type.getConstructor().newInstance());
  }

  @Test
  void refusalsNameTheArgument() throws Exception {
    assertTrue(refusal(type, -1).endsWith("expectedSize is negative: -1"));
    assertTrue(refusal(type, 16, 0f).endsWith("loadFactor is not positive: 0.0"));
    assertTrue(refusal(type, 16, 1f, 0).endsWith("concurrencyLevel is not positive: 0"));
  }

  @Test
  @SuppressWarnings("unchecked")
  void hashtablesMethodsShowKeysAndValues() throws Exception {
    Object map = type.getConstructor(Map.class).newInstance(Map.of("key", 1));
    assertEquals(
        List.of("key"), Collections.list((Enumeration<Object>) type.getMethod("keys").invoke(map)));
    assertEquals(
        List.of(1), Collections.list((Enumeration<Object>) type.getMethod("elements").invoke(map)));
    assertEquals(true, type.getMethod("contains", Object.class).invoke(map, 1));
    assertEquals(false, type.getMethod("contains", Object.class).invoke(map, "key"));
  }

  @Test
  void sizedKeySetTakesKeysAndHoldsNoNull() throws Exception {
    Set<?> keys = (Set<?>) type.getMethod("newKeySet", int.class).invoke(null, 16);
    assertEquals(Set.of(1, 2), ViewCalls.fill(keys, List.of(1, 2)));
    assertFalse(keys.containsAll(Collections.singleton(null)));
    assertEquals(
        IllegalArgumentException.class,
        ViewCalls.invoke(type.getMethod("newKeySet", int.class), null, -1));
  }

  /** Returns a constructor's exception, or nothing if it makes a map that works. */
  private static String refusal(Class<?> type, Object... arguments) throws Exception {
    Class<?>[] types = SIZING.subList(0, arguments.length).toArray(new Class<?>[0]);
    try {
      Object map = type.getConstructor(types).newInstance(arguments);
      assertEquals(Map.of(1, 1), ViewCalls.fill(map, List.of(1)));
      return "";
    } catch (InvocationTargetException e) {
      return e.getCause().toString();
    }
  }

  private static final class Named implements Comparable<Named> {
    String name;

    Named(String name) {
      this.name = name;
    }

    @Override
    public int compareTo(Named other) {
      return name.compareTo(other.name);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Named && compareTo((Named) other) == 0;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }
}
