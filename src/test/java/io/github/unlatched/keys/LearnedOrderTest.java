package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Streams;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import org.junit.jupiter.api.Test;

class LearnedOrderTest {
  private static final Comparator<String> CASELESS = String.CASE_INSENSITIVE_ORDER;

  @Test
  void answersAsTheOrderThatItWraps() {
    LearnedOrder<String> order = LearnedOrder.of(CASELESS);
    assertEquals(CASELESS.compare("a", "C"), order.compare("a", "C"));
    assertEquals(CASELESS.compare("C", "a"), order.reversed().compare("a", "C"));
    assertTrue(order.thenComparing(Comparator.<String>naturalOrder()).compare("A", "a") < 0);
    assertTrue(LearnedOrder.<String>natural().compare("C", "a") < 0);
    assertSame(CASELESS, order.unwrap());
    assertSame(order, LearnedOrder.of(order));
    assertSame(order, new ConcurrentSkipTreeSet<>(order).comparator());
    assertThrows(NullPointerException.class, () -> LearnedOrder.of(null));
  }

  @Test
  void equalsAnotherThatWrapsTheSame() {
    assertEquals(LearnedOrder.of(CASELESS), LearnedOrder.of(CASELESS));
    assertEquals(LearnedOrder.of(CASELESS).hashCode(), LearnedOrder.of(CASELESS).hashCode());
    assertNotEquals(LearnedOrder.of(CASELESS), LearnedOrder.<String>natural());
    assertNotEquals(LearnedOrder.of(CASELESS), CASELESS);
  }

  @Test
  void serializesIfThatDoes() throws Exception {
    NavigableSet<String> set = new ConcurrentSkipTreeSet<>(LearnedOrder.of(CASELESS));
    set.addAll(List.of("a", "B", "c"));
    for (NavigableSet<String> read :
        List.of(Streams.copy(set), Streams.<NavigableSet<String>>sample("LearnedOrder-1"))) {
      assertEquals(set.comparator(), read.comparator());
      assertEquals("[a, B, c]", read.toString());
    }
    assertThrows(
        NotSerializableException.class, () -> Streams.write(LearnedOrder.of(String::compareTo)));
    byte[] damaged = Streams.write(set, part -> part == CASELESS ? null : part);
    assertThrows(InvalidObjectException.class, () -> Streams.read(damaged));
  }
}
