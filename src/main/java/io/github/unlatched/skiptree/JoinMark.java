package io.github.unlatched.skiptree;

import org.jspecify.annotations.Nullable;

/**
 * Marks a page that takes part in a join. No entry of such a page may change, so a writer that
 * meets one finishes the join first. See {@link Joins}.
 */
final class JoinMark {
  /** The node's entries are to move to its right neighbour. They are still current. */
  static final JoinMark FROZEN = new JoinMark(null, null);

  /** The node is empty for good, and only its link is of use. */
  static final JoinMark DEAD = new JoinMark(null, null);

  /** On a page that has just absorbed a frozen node: that node, and the greatest key it had. */
  final @Nullable Node donor;

  final @Nullable Object donorBound;

  JoinMark(@Nullable Node donor, @Nullable Object donorBound) {
    this.donor = donor;
    this.donorBound = donorBound;
  }
}
