package io.github.unlatched.internal.hashed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CollisionsTest {
  private Collisions keys = Collisions.NONE;
  private int comparisons;
  private int equalityTests;

  @Test
  void classIsSortedFromItsEleventhKeyOn() {
    keys = keys.with("loose", "");
    IntStream.range(0, 10).forEach(this::add);
    assertEquals(0, comparisons);
    add(10);
    for (int id = 0; id < 11; id++) {
      equalityTests = 0;
      assertEquals("v" + id, keys.get(new Counted(id)));
      assertEquals(1, equalityTests);
    }
  }

  @Test
  void commonKeyIsNotSoughtInTheGroupOfAnotherClass() {
    keys = keys.with("loose", "found");
    IntStream.range(0, 20).forEach(this::add);
    assertEquals("found", keys.get("loose"));
    assertNull(keys.get(5L));
  }

  @Test
  void anyEntryIsRemovedByItsValueWithoutUserCode() {
    keys = keys.with("loose", "found");
    IntStream.range(0, 20).forEach(this::add);
    List<Object> values = new ArrayList<>();
    keys.forEach((key, value) -> values.add(value));
    comparisons = 0;
    equalityTests = 0;
    for (Object value : values) {
      List<Object> rest = new ArrayList<>();
      keys.withoutValue(value).forEach((key, kept) -> rest.add(kept));
      assertEquals(values.size() - 1, rest.size());
      assertFalse(rest.contains(value));
    }
    assertSame(keys, keys.withoutValue(new String("found")));
    assertEquals(0, comparisons + equalityTests);
  }

  private void add(int id) {
    keys = keys.with(new Counted(id), "v" + id);
  }

  private final class Counted implements Comparable<Counted> {
    private final int id;

    Counted(int id) {
      this.id = id;
    }

    @Override
    public int compareTo(Counted other) {
      comparisons++;
      return id - other.id;
    }

    @Override
    public boolean equals(Object other) {
      equalityTests++;
      return other instanceof Counted && id == ((Counted) other).id;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }
}
