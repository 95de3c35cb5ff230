package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.prefixes.Encoder;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Run;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A key with the bytes that a guess gives it. Only such a probe looks at guessed prefixes, and it
 * only steers by them: the comparator confirms the result of each search of a run. The routers of
 * the live tree go unconfirmed, so a {@link Search} that finds itself in the wrong leaf starts
 * again with the plain key.
 */
final class GuessedKey extends EncodedKey {
  /** With this many comparisons, a search has gained too little from the guess. */
  private static final int POOR = 12;

  /** Who is to hear if the search is poor; null once it has heard. */
  private @Nullable Guide judge;

  private int comparisonsLeft;

  /** While pages may lack its prefixes, a guess answers only for where it leads. */
  GuessedKey(
      Object key, Encoder guess, KeyBytes bytes, @Nullable Guide judge, boolean mayLackPrefixes) {
    super(key, guess, bytes);
    this.judge = judge;
    this.comparisonsLeft = mayLackPrefixes ? Integer.MAX_VALUE : POOR;
  }

  /** Returns the leaf to which the prefixes lead. It never walks along a level on their word. */
  Node leafIn(Trunk trunk) {
    Node node = trunk.root();
    while (node.level > 0) {
      Page page = node.page();
      int found = estimateIn(page, trunk.order);
      if (page.endsBelow(found)) {
        return trunk.descend(abandon(), 0);
      }
      node = page.child(Page.ceiling(found, true));
    }
    return node;
  }

  /** Gives the guess up for this search, and returns the key. */
  Object abandon() {
    Guide told = judge;
    judge = null;
    if (told != null) {
      told.notePoorSearch();
    }
    return key;
  }

  @Override
  protected int searchIn(Run run, @Nullable Comparator<?> order) {
    int found = estimateIn(run, order);
    if (found >= 0 || !suits(run.scheme)) {
      return found; // Comparisons gave that.
    }
    int slot = ~found;
    int above = searchKeys(run, order, slot, Math.min(slot + 1, run.to));
    if (above != found) {
      return above >= 0 ? above : searchKeys(run, order, slot + 1, run.to);
    }
    int below = searchKeys(run, order, Math.max(slot - 1, run.from), slot);
    return below == found || below >= 0 ? below : searchKeys(run, order, run.from, slot - 1);
  }

  @Override
  protected int searchKeys(Run run, @Nullable Comparator<?> order, int start, int end) {
    comparisonsLeft -= Integer.SIZE - Integer.numberOfLeadingZeros(end - start);
    return run.searchKeys(comparisonsLeft > 0 ? key : abandon(), order, start, end);
  }
}
