package io.github.unlatched.bursttrie;

import io.github.unlatched.internal.ordered.Range;
import io.github.unlatched.internal.ordered.RunCursor;
import io.github.unlatched.internal.runs.Run;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where to split a range. A trie's shape says little of its weight, so this adds up the sizes
 * of the leaves, which touches no key.
 */
final class Median {
  private Median() {}

  /** Returns a key near the middle of a range, or null if the range is within one leaf. */
  static <K, V> @Nullable Object of(BurstTrie<K, V> trie, Range range) {
    RunCursor<K, V> first = trie.cursor(range, false);
    RunCursor<K, V> last = trie.cursor(range, true);
    if (!first.hasEntry() || !last.hasEntry()) {
      return null;
    }
    List<Run> leaves = new ArrayList<>();
    long total = 0;
    Path end = ((TrieLeaf) last.leaf()).path;
    for (Path read = ((TrieLeaf) first.leaf()).path; read != null; read = read.next(1)) {
      if (read.hasEntries()) {
        leaves.add(read.leaf());
        total += read.leaf().size();
      }
      if (read.node == end.node && read.slot == end.slot) {
        break;
      }
    }
    long passed = 0;
    for (int index = 1; index < leaves.size(); index++) {
      passed += leaves.get(index - 1).size();
      Run leaf = leaves.get(index);
      if (2 * passed + leaf.size() >= total) {
        // If a rebuild hid the end of the range from the walk, the key may lie beyond it.
        Object key = leaf.steadyKey(leaf.from);
        return trie.nodes.digits.encoding.compare(key, last.key()) <= 0 ? key : last.key();
      }
    }
    return null;
  }
}
