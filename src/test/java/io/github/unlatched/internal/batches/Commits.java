package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.tree.Search;
import io.github.unlatched.internal.tree.Trunk;

/** Commits that a test takes through their steps. */
final class Commits {
  private Commits() {}

  static Commit of(Trunk trunk, Edit... edits) {
    return new Commit(trunk, edits, false);
  }

  /** Takes a commit as far as a thread that stops just after placing its first claim. */
  static Claim claimFirst(Commit commit) {
    Object key = commit.edits[0].key;
    Search read = new Search(commit.trunk.descend(key, 0), key);
    return Claim.tryPlace(commit, commit.start, read.leaf, read.page, read.found);
  }
}
