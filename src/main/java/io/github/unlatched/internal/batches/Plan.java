package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import org.jspecify.annotations.Nullable;

/**
 * What a claimed leaf is to become, splits and all, so that nothing can fail once the batch is
 * committed; and how far that takes the batch.
 */
final class Plan extends Progress {
  /** The old page if no entry changes. */
  final Page edited;

  final Page finished;

  Plan(Claim claim, Page edited, Page finished, int edit, @Nullable Node onward) {
    super(claim, edit, onward);
    this.edited = edited;
    this.finished = finished;
  }
}
