package io.github.unlatched.hashtrie;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.internal.hashed.Collisions;
import io.github.unlatched.internal.store.Handles;
import io.github.unlatched.internal.store.Slots;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Expands a chain into a new level, or folds a level into a chain, by relinking their nodes. Any
 * thread may take any step, and none runs user code.
 *
 * <ol>
 *   <li>Put the move into the slot of the chain or level.
 *   <li>Put a {@link Hold} on each slot and link below it.
 *   <li>Draw up a {@link Plan} from those; the first to be set stands.
 *   <li>Rewrite each hold as the plan says.
 *   <li>Replace the move by the plan's result.
 *   <li>Undo the holds that came too late for the plan.
 * </ol>
 */
final class Move {
  /** Fills the slots of a folded level for good. */
  static final Object GONE = new Object();

  private static final VarHandle PLAN = Handles.field(MethodHandles.lookup(), "plan", Plan.class);

  private final Shape shape;
  private final @Nullable Object[] level;
  private final int slot;
  private final int consumed;

  /** The first node of the chain to expand, or the level to fold. */
  private final Object content;

  private volatile @Nullable Plan plan;

  Move(Shape shape, @Nullable Object[] level, int slot, int consumed, Object content) {
    this.shape = shape;
    this.level = level;
    this.slot = slot;
    this.consumed = consumed;
    this.content = content;
  }

  /** If a move has been at a slot or link, finishes it and returns true: a walk must start over. */
  static boolean helped(@Nullable Object link) {
    if (link instanceof Hold) {
      ((Hold) link).move.finish();
      ((Hold) link).undo();
    } else if (link instanceof Move) {
      ((Move) link).finish();
    } else {
      return link == GONE;
    }
    return true;
  }

  /**
   * Gets a move, or a hold, out of the way with no memory. A move that has no plan yet is called
   * off, and its other holds are undone by whoever meets them.
   */
  static void cutShort(Object link) {
    Move move = link instanceof Hold ? ((Hold) link).move : (Move) link;
    move.follow(move.choose(Plan.KEEPING));
    if (link instanceof Hold) {
      ((Hold) link).undo();
    }
  }

  /** Carries the move out, unless its slot has changed. */
  void start() {
    if (Slots.replace(level, slot, content, this)) { // Step 1.
      finish();
    }
  }

  private void finish() {
    List<Hold> holds = new ArrayList<>();
    Plan known = plan;
    Plan chosen = known != null ? known : choose(draw(holds)); // Steps 2 and 3.
    follow(chosen);
    if (!chosen.covers(holds)) {
      holds.forEach(Hold::undo); // Step 6.
    }
  }

  private Plan choose(Plan offered) {
    PLAN.compareAndSet(this, null, offered);
    return requireNonNull(plan);
  }

  private void follow(Plan chosen) {
    chosen.rewriteHolds(); // Step 4.
    Slots.replace(level, slot, this, chosen == Plan.KEEPING ? content : chosen.result()); // Step 5.
  }

  private Plan draw(List<Hold> holds) {
    if (content instanceof Node) {
      return holdChain(content, holds)
          ? Plan.expanding(holds, shape, consumed + shape.bits)
          : Plan.KEEPING;
    }
    return holdLevel((Object[]) content, holds) ? Plan.folding(holds) : Plan.KEEPING;
  }

  /** Returns false if there is a plan already, or the level has come to hold too much to fold. */
  private boolean holdLevel(Object[] folded, List<Hold> holds) {
    for (int index = 0; index < folded.length; index++) {
      if (!(hold(folded, index, holds) instanceof Hold)) {
        return false;
      }
      Object first = holds.get(holds.size() - 1).content;
      if (first instanceof Collisions) {
        if (((Collisions) first).size() > shape.maxChain) {
          return false;
        }
        ((Collisions) first).forEach((key, node) -> hold(node, 0, holds));
      } else if (first instanceof Object[] || !holdChain(first, holds)) {
        return false;
      }
    }
    return holds.size() - folded.length <= shape.maxChain;
  }

  /** Holds the links of a chain's unmarked nodes. Returns false if there is a plan already. */
  private boolean holdChain(@Nullable Object first, List<Hold> holds) {
    for (Object link = first; link instanceof Node; ) {
      Object held = hold(link, 0, holds);
      if (held == null) {
        return false;
      }
      link = held instanceof Hold ? ((Hold) held).content : ((Node.Mark) held).next;
    }
    return true;
  }

  /**
   * Returns this move's hold on a slot or link, which it adds to a list; or the mark or move that
   * is there instead; or null if there is a plan already.
   */
  private @Nullable Object hold(Object holder, int index, List<Hold> holds) {
    for (; ; ) {
      Object link = Hold.read(holder, index);
      if (plan != null) {
        return null;
      } else if (link instanceof Node.Mark || link instanceof Move) {
        return link;
      }
      Hold hold = link instanceof Hold ? (Hold) link : new Hold(this, holder, index, link);
      if (hold.move != this) {
        helped(hold); // That move has its plan, so this recurses no further.
      } else if (hold == link || hold.install()) {
        holds.add(hold);
        return hold;
      }
    }
  }
}
