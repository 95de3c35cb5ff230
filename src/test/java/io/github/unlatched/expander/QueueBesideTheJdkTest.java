package io.github.unlatched.expander;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Leash;
import io.github.unlatched.testing.LoggingSubclass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams and bulk calls. The JDK's queue runs them too, so that no test expects too much. */
@ParameterizedClass
@ValueSource(classes = {WaitFreeQueue.class, ConcurrentLinkedQueue.class})
class QueueBesideTheJdkTest {
  private static final List<Integer> THOUSAND = IntStream.range(0, 1_000).boxed().collect(toList());

  private final Queue<Integer> queue;

  @SuppressWarnings("unchecked")
  QueueBesideTheJdkTest(Class<?> type) throws ReflectiveOperationException {
    queue = (Queue<Integer>) LoggingSubclass.of(type).getConstructor().newInstance();
  }

  @Test
  void streamBindsLate() {
    Stream<Integer> counted = queue.stream();
    Stream<Integer> listed = queue.parallelStream();
    queue.add(1);
    assertEquals(1, counted.count());
    queue.addAll(List.of(2, 3));
    queue.poll();
    assertEquals(List.of(2, 3), listed.collect(toList()));
  }

  @Test
  void spliteratorDescribesItselfWithoutBindingAndStaysEnded() {
    Spliterator<Integer> elements = queue.spliterator();
    assertEquals(
        Spliterator.CONCURRENT | Spliterator.ORDERED | Spliterator.NONNULL,
        elements.characteristics());
    assertEquals(Long.MAX_VALUE, elements.estimateSize());
    queue.add(1);
    assertNull(elements.trySplit());
    assertTrue(elements.tryAdvance(element -> assertEquals(1, element)));
    assertFalse(elements.tryAdvance(element -> {}));
    queue.add(2);
    assertFalse(elements.tryAdvance(element -> {}));
    assertThrows(NullPointerException.class, () -> elements.tryAdvance(null));
    assertThrows(NullPointerException.class, () -> elements.forEachRemaining(null));
  }

  @Test
  void thousandElementsSplitIntoManyPartsInOrder() {
    Spliterator<Integer> rest = queue.spliterator();
    queue.addAll(THOUSAND);
    List<Integer> seen = new ArrayList<>();
    int parts = 0;
    for (Spliterator<Integer> part; (part = rest.trySplit()) != null; parts++) {
      assertTrue(part.estimateSize() < 100);
      part.forEachRemaining(seen::add);
    }
    rest.forEachRemaining(seen::add);
    assertTrue(parts > 10, parts + " parts");
    assertEquals(THOUSAND, seen);
  }

  @Test
  void addAllThatIsRefusedAddsNothing() {
    queue.add(1);
    assertThrows(NullPointerException.class, () -> queue.addAll(Arrays.asList(7, null)));
    assertThrows(NullPointerException.class, () -> queue.addAll(null));
    Queue<Integer> itself = queue;
    assertThrows(IllegalArgumentException.class, () -> queue.addAll(itself));
    assertFalse(queue.addAll(List.of()));
    assertEquals(List.of(1), List.copyOf(queue));
  }

  @Test
  void addAllOfAViewOfItselfEnds() {
    queue.addAll(List.of(1, 2));
    Leash.run(() -> assertTrue(queue.addAll(Collections.unmodifiableCollection(queue))));
    assertEquals(List.of(1, 2, 1, 2), List.copyOf(queue));
  }

  @Test
  void subclassSeesAnOfferForAddAndNoneForBulkCalls() {
    LoggingSubclass.takeLog();
    queue.add(1);
    queue.addAll(List.of(2, 3));
    queue.spliterator().forEachRemaining(element -> {});
    queue.clear();
    assertEquals(
        List.of("add/1", "offer/1", "addAll/1", "spliterator/0", "clear/0"),
        LoggingSubclass.takeLog());
    assertTrue(queue.isEmpty());
  }
}
