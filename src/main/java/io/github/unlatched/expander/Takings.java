package io.github.unlatched.expander;

import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * How an element leaves its node. A call on its own takes it by one CAS. Helpers could each take
 * one for the same call, so they go through the {@link Expander}, and any thread may take any step:
 *
 * <ol>
 *   <li>Wrap the element, after which only the expander writes that word.
 *   <li>Tag the word with a claim: the paper's {@code deqTid}.
 *   <li>Offer the claim as the call's outcome. If that wins, it is the linearization point.
 *   <li>Take the tag off, with the element if the claim won, and free the word.
 * </ol>
 */
@SuppressWarnings("NullAway") // It does not read the nullness of type arguments.
final class Takings {
  private static final Expander.Field<QueueNode, @Nullable Object> ITEM =
      new Expander.Field<>() {
        @Override
        public @Nullable Object read(QueueNode node) {
          return node.item;
        }

        @Override
        public void write(QueueNode node, @Nullable Object value) {
          node.item = value;
        }
      };

  static {
    // The first decision takes memory to link, and a call that has none must still withdraw.
    new Taker().giveUp();
  }

  /** Only the words at the front are in use, and seldom those. */
  final Expander<Claim> expander = new Expander<>(2);

  static boolean isPlain(@Nullable Object item) {
    return !(item instanceof Wrapped);
  }

  /** Takes a node's element, unless that has left or is wrapped. It needs no memory. */
  static boolean tryTakePlain(QueueNode node) {
    Object item = node.item;
    return item != null && isPlain(item) && node.replaceItem(item, null); // Linearization point.
  }

  /** Returns a node's element, or null if that has left. */
  @Nullable Object elementOf(QueueNode node) {
    Object item = node.item;
    if (isPlain(item)) {
      return item;
    }
    Expander.Word<@Nullable Object, Claim> word = expander.word(node, ITEM);
    Expander.Snapshot<@Nullable Object, Claim> seen = word.get();
    Claim claim = seen.tag();
    if (claim != null && claim.taker.outcome == claim) {
      release(word, item, claim); // Once the node is unlinked, nobody would.
      return null;
    }
    return seen.value() == null ? null : ((Wrapped) item).element;
  }

  /** Takes a node's element for a call that nobody helps. Returns false if another call has. */
  boolean take(QueueNode node) {
    if (tryTakePlain(node)) {
      return true;
    } else if (node.item == null) {
      return false; // So a lost race takes no memory.
    }
    Taker taker = new Taker();
    try {
      while (!taker.isDecided() && elementOf(node) != null) {
        tryTake(node, taker);
      }
    } catch (Error failure) {
      if (taker.giveUp()) {
        throw failure;
      }
    }
    return taker.element() != null;
  }

  /** Tries each step once, for a call or else for the one whose claim is in the way. */
  void tryTake(QueueNode node, Taker taker) {
    Object item = node.item;
    if (isPlain(item)) {
      if (item != null) {
        node.replaceItem(item, new Wrapped(item)); // Step 1.
      }
      return;
    }
    Expander.Word<@Nullable Object, Claim> word = expander.word(node, ITEM);
    Claim claim = word.get().tag();
    if (claim == null) {
      claim = new Claim(taker, ((Wrapped) item).element);
      if (taker.isDecided() || !word.tryCompareAndSet(item, null, item, claim)) { // Step 2.
        return;
      }
    }
    release(word, item, claim);
  }

  private static void release(
      Expander.Word<@Nullable Object, Claim> word, Object item, Claim claim) {
    boolean won = claim.taker.decide(claim); // Step 3.
    if (word.tryCompareAndSet(item, claim, won ? null : item, null)) { // Step 4.
      word.free(); // It repeats only for a late claim, of which each thread makes one at most.
    }
  }

  /** A call that is to take one element. */
  static class Taker {
    private static final Object NOTHING = new Object();
    private static final VarHandle OUTCOME =
        Handles.field(MethodHandles.lookup(), "outcome", Object.class);

    /** Null until decided; then a claim, or {@link #NOTHING}. */
    private volatile @Nullable Object outcome;

    final boolean isDecided() {
      return outcome != null;
    }

    /** Returns the element that it has taken, or null. */
    final @Nullable Object element() {
      Object decided = outcome;
      return decided instanceof Claim ? ((Claim) decided).element : null;
    }

    /** Ends the call with nothing, and returns true; unless it has taken an element. */
    final boolean giveUp() {
      return decide(NOTHING);
    }

    private boolean decide(Object offered) {
      return OUTCOME.compareAndSet(this, null, offered) || outcome == offered;
    }
  }

  /** One helper's bid to give an element to a call. */
  static final class Claim {
    final Taker taker;
    final Object element;

    Claim(Taker taker, Object element) {
      this.taker = taker;
      this.element = element;
    }
  }

  private static final class Wrapped {
    final Object element;

    Wrapped(Object element) {
      this.element = element;
    }
  }
}
