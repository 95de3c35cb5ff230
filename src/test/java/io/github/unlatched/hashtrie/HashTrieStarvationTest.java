package io.github.unlatched.hashtrie;

import static org.junit.jupiter.api.Assertions.assertNotSame;

import io.github.unlatched.contract.StarvationSuite;
import io.github.unlatched.testing.Steps;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HashTrieStarvationTest extends StarvationSuite {
  HashTrieStarvationTest() {
    super(new HashTrieSubject());
  }

  /** An end that chains shared would not show a walk that a move had carried it off. */
  @Test
  void writerThatUnlinksForAStoppedClearGivesTheChainAnEndOfItsOwn() {
    boolean hasStopped = true;
    for (int step = 0; hasStopped; step++) {
      ConcurrentHashTrieMap<Integer, Integer> map = new ConcurrentHashTrieMap<>();
      map.putAll(Map.of(1, 1, 2, 2));
      Runnable writer =
          () -> {
            map.put(3, 3);
            assertNotSame(Node.LOST_END, map.store.handle(3).next());
          };
      hasStopped = Steps.interrupt(step, writer, map::clear);
    }
  }
}
