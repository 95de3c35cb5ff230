package io.github.unlatched.bursttrie;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.contract.StarvationSuite;
import io.github.unlatched.keys.KeyEncoding;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BurstTrieStarvationTest extends StarvationSuite {
  private final NavigableSet<String> set =
      BurstTrieSubject.INSTANCE.set(KeyEncoding.forStrings(), 2);

  BurstTrieStarvationTest() {
    super(BurstTrieSubject.INSTANCE);
  }

  @Test
  void deepTrieIsClearedWithNoMemory() {
    IntStream.range(0, 500).forEach(length -> set.add("a".repeat(length)));
    starve(set::clear);
    assertEquals(List.of(), List.copyOf(set));
    BurstTrieSubject.INSTANCE.checkSequential(set);
  }

  @Test
  void rangeThatCannotBeClearedTakesNoOtherKeyWithIt() {
    set.addAll(List.of("a", "b", "c", "d"));
    NavigableSet<String> head = set.headSet("b", true);
    assertThrows(OutOfMemoryError.class, () -> starve(head::clear));
    assertEquals(List.of("a", "b", "c", "d"), List.copyOf(set));
  }
}
