package io.github.unlatched.internal.tree;

import org.jspecify.annotations.Nullable;

/**
 * What may happen to a page next. Only an open one can have its entries changed; a writer that
 * meets any other first finishes what it stands for, through {@link Helping}.
 *
 * <pre>
 *   state      entries                   becomes                 by
 *   open       current                   open                    a write, a split or a repair
 *                                        dead                    the removal of its last entry
 *                                        frozen                  a join's step 1, on the donor
 *                                        heir                    a join's step 2
 *                                        held                    a batch's claim
 *                                        uprooted                a root giving way to its only child
 *   frozen     current, and the heir's   dead                    a join's step 3
 *   heir       current                   open                    a join's step 4
 *   held       current until a commit    open, dead or sealed    the batch's end
 *   sealed     current for good          sealed, linked further  the unlinking of a dead node
 *   dead       none; only its link       dead, linked further    the shortening of a chain
 *   uprooted   its one child             nothing
 * </pre>
 *
 * <p>Two things are apart from the state. A page that is {@link SharedSlots draining} has slots
 * cleared once it is replaced, and one with {@link Pending} work is settled before it is read.
 */
public final class PageState {
  public static final PageState OPEN = new PageState(null);
  public static final PageState FROZEN = new PageState(null);
  public static final PageState HELD = new PageState(null);
  public static final PageState SEALED = new PageState(null);
  static final PageState DEAD = new PageState(null);
  static final PageState UPROOTED = new PageState(null);

  /** In an heir, the frozen node that it has absorbed; else null. */
  public final @Nullable Node donor;

  private PageState(@Nullable Node donor) {
    this.donor = donor;
  }

  static PageState heirOf(Node donor) {
    return new PageState(donor);
  }
}
