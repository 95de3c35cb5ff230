package io.github.unlatched.hashtrie;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Move} writes over each of its holds, and at last over itself. Drawing one up is
 * sequential code that changes nothing shared.
 */
final class Plan {
  /** Leaves a chain or level as it is. */
  static final Plan KEEPING = new Plan(List.of());

  private final List<Hold> holds;
  private final @Nullable Object[] contents;
  private @Nullable Object result;

  private Plan(List<Hold> holds) {
    this.holds = holds;
    this.contents = new Object[holds.size()];
  }

  /** Deals held nodes out to a new level, whose slots consume a number of bits in all. */
  static Plan expanding(List<Hold> holds, Shape shape, int consumed) {
    Plan plan = new Plan(holds);
    Object[] level = new Object[1 << shape.bits];
    for (int index = holds.size() - 1; index >= 0; index--) {
      Node<?> node = (Node<?>) holds.get(index).holder;
      int slot = shape.slotOf(node.hash, consumed);
      Object others = level[slot];
      if (Shape.isLast(consumed)) {
        plan.contents[index] = level;
        level[slot] = Bucket.collisionsIn(others).withLoose(node.key, node);
      } else {
        plan.contents[index] = others == null ? level : others;
        level[slot] = node;
      }
    }
    plan.result = level;
    return plan;
  }

  /** Strings the held nodes into one chain, and retires the held slots. */
  static Plan folding(List<Hold> holds) {
    Plan plan = new Plan(holds);
    // A walk from before the level's expansion may still expect the chain's old end.
    Object link = new Object();
    for (int index = holds.size() - 1; index >= 0; index--) {
      Object holder = holds.get(index).holder;
      plan.contents[index] = holder instanceof Node ? link : Move.GONE;
      link = holder instanceof Node ? holder : link;
    }
    plan.result = link instanceof Node ? link : null;
    return plan;
  }

  @Nullable Object result() {
    return result;
  }

  /** Tells whether this plan was drawn from that very list of holds. */
  @SuppressWarnings("ReferenceEquality")
  boolean covers(List<Hold> drawnFrom) {
    return holds == drawnFrom;
  }

  void rewriteHolds() {
    for (int index = 0; index < contents.length; index++) {
      holds.get(index).rewrite(contents[index]);
    }
  }
}
