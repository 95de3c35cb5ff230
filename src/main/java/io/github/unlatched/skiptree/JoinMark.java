package io.github.unlatched.skiptree;

import org.jspecify.annotations.Nullable;

/**
 * Marks a page of which no entry may change. A writer that meets one finishes what it stands for
 * first. See {@link Helping}.
 */
final class JoinMark {
  /** The node's entries are to move to its right neighbour. They are still current. */
  static final JoinMark FROZEN = new JoinMark(null);

  /** The node is empty for good, and only its link is of use. */
  static final JoinMark DEAD = new JoinMark(null);

  /** The node was the root, and has given way to its only child. */
  static final JoinMark UPROOTED = new JoinMark(null);

  /** A batch has the leaf, and the page's {@link Claim} says which. */
  static final JoinMark CLAIMED = new JoinMark(null);

  /** On a page that has just absorbed a frozen node: that node. */
  final @Nullable Node donor;

  JoinMark(@Nullable Node donor) {
    this.donor = donor;
  }
}
