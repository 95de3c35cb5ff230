package io.github.unlatched.internal.batches;

import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.tree.Node;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** How far a batch's claims reach, and the one that takes them further. These form a chain. */
class Progress {
  private static final VarHandle CLAIM =
      Handles.field(MethodHandles.lookup(), "claim", Claim.class);

  /** The claim that has led here, if any. */
  final @Nullable Claim previous;

  /** The first edit that is not wholly covered. */
  final int edit;

  /** The node at which that goes on, if it is a range that is partly covered. */
  final @Nullable Node onward;

  /** The claim that counts. Any other that was placed from here is only ever released. */
  private volatile @Nullable Claim claim;

  Progress(@Nullable Claim previous, int edit, @Nullable Node onward) {
    this.previous = previous;
    this.edit = edit;
    this.onward = onward;
  }

  final @Nullable Claim claim() {
    return claim;
  }

  final void offer(Claim placed) {
    CLAIM.compareAndSet(this, (Claim) null, placed);
  }
}
