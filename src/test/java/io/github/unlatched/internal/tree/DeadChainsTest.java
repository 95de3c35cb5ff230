package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.SmallTrees.filled;
import static io.github.unlatched.internal.tree.SmallTrees.leaves;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An idle iterator holds the dead leaves between its own and a live one, so those must be few. */
class DeadChainsTest {
  private static final int LEAVES = 1_200;
  private static final int LONGEST_CHAIN = 30;

  @Test
  void leavesDieFromLeftToRight() {
    assertChainsAreShort(IntStream.range(0, LEAVES));
  }

  /** Each block makes a chain of its own, which then meets that of all the blocks before. */
  @ParameterizedTest
  @ValueSource(ints = {7, 8, 9, 10, 11, 12})
  void blocksDieBeforeTheLeafOnTheirLeft(int block) {
    assertChainsAreShort(
        IntStream.range(0, LEAVES / block)
            .flatMap(
                round ->
                    IntStream.rangeClosed(1, block).map(index -> round * block + index % block)));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 8, 9, 10, 11, 12})
  void gapWidensByABlockOnTheLeftAndALeafOnTheRight(int block) {
    int rounds = LEAVES / (block + 1);
    int middle = rounds * block;
    assertChainsAreShort(
        IntStream.range(0, rounds)
            .flatMap(
                round -> {
                  int end = middle - round * block;
                  return IntStream.concat(
                      IntStream.range(end - block, end), IntStream.of(middle + round));
                }));
  }

  private static void assertChainsAreShort(IntStream deaths) {
    ConcurrentSkipTreeMap<Integer, Object> map = filled(4, 4 * (LEAVES + 1));
    List<Node> leaves = leaves(map);
    deaths.forEach(leaf -> map.subMap(4 * leaf, 4 * leaf + 4).clear());
    for (Node leaf : leaves) {
      int length = 0;
      for (Node node = leaf; node.isDead(); node = node.page().right()) {
        assertTrue(++length <= LONGEST_CHAIN, "a chain of dead leaves is too long");
      }
    }
  }
}
