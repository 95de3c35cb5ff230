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
    int first = suits(run.scheme) ? searchPrefixes(run) : run.from;
    int start = Run.ceiling(first, true);
    int end = !suits(run.scheme) ? run.to : first < 0 ? start : run.endOfEqualPrefixes(first);
    int found = searchKeys(run, order, start, end);
    if (found == ~end && end < run.to) {
      found = searchOutwards(run, order, end, 1);
    }
    return found == ~start && start > run.from ? searchOutwards(run, order, start - 1, -1) : found;
  }

  /** Searches up (1) or down (-1) from a slot, before which the guess has put the key. */
  private int searchOutwards(Run run, @Nullable Comparator<?> order, int slot, int step) {
    int found = searchKeys(run, order, slot, slot + 1);
    if (found != ~(step > 0 ? slot + 1 : slot)) {
      return found;
    } else if (run.isPast(key, order, step)) { // As it mostly is, once the guess is wrong.
      return step > 0 ? ~run.to : ~run.from;
    }
    return searchKeys(run, order, step > 0 ? slot + 1 : run.from, step > 0 ? run.to : slot);
  }

  @Override
  protected int searchKeys(Run run, @Nullable Comparator<?> order, int start, int end) {
    comparisonsLeft -= Integer.SIZE - Integer.numberOfLeadingZeros(end - start);
    return run.searchKeys(comparisonsLeft > 0 ? key : abandon(), order, start, end);
  }
}
