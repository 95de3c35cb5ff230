package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.guesses.Guess;
import io.github.unlatched.internal.guesses.Guesser;
import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.prefixes.EncodedPrefixes;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.keys.built.KeyBytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a tree whose keys have no built-in prefixes turns a key into a probe: by its encoding, by a
 * guess, or not at all. Each change of mind is a new guide, which one CAS puts in.
 *
 * <p>Nothing here can change an answer, so the counts are only hints, and races on them harmless.
 * {@code docs/guessed-prefixes.md} has the design.
 */
final class Guide {
  /** After this many have been dropped, the tree guesses no more. */
  static final int MAX_GUESSES = 3;

  /** A guess is dropped where, for long, more than one search in this many is poor. */
  private static final int DEBT_OF_A_POOR_SEARCH = 3;

  /** A probe starts with no bytes, since a search of an empty tree must not read its key. */
  private static final KeyBytes UNREAD = new KeyBytes(0, 0);

  /** The stemless prefixes that are given or guessed; or null. */
  final @Nullable EncodedPrefixes scheme;

  final List<Guess> dropped;

  private final Trunk trunk;

  /** The size of the tree from which it is worth looking for a guess again. */
  private final long nextSize;

  /** Brings the pages into line with this guide; or null if they were. */
  private final @Nullable Refit refit;

  private int debt;

  private Guide(
      Trunk trunk,
      @Nullable EncodedPrefixes scheme,
      List<Guess> dropped,
      long nextSize,
      @Nullable Refit refit) {
    this.trunk = trunk;
    this.scheme = scheme;
    this.dropped = dropped;
    this.nextSize = nextSize;
    this.refit = refit;
  }

  /** Gives a tree that has grown the guide that it now needs, if any. */
  static void review(Trunk trunk) {
    Guide old = trunk.guide;
    Page first = trunk.first(0).page();
    Object key = first.size() == 0 ? null : first.key(first.from);
    if (key == null || first.hasFixedKeys() || (old != null && old.scheme != null)) {
      return;
    }
    Prefixes known = Prefixes.of(trunk.order, key);
    if (known instanceof EncodedPrefixes) {
      trunk.replaceGuide(old, new Guide(trunk, (EncodedPrefixes) known, List.of(), 0, null));
    } else if (trunk.size() >= (old == null ? trunk.tree.shape.smallestToGuess : old.nextSize)) {
      trunk.replaceGuide(old, guessing(trunk, old, old == null ? List.of() : old.dropped));
    }
  }

  private static Guide guessing(Trunk trunk, @Nullable Guide old, List<Guess> dropped) {
    int size = trunk.size();
    long smallest = dropped.size() < MAX_GUESSES ? trunk.tree.shape.smallestToGuess : Shape.NEVER;
    Guess guess =
        size < smallest
            ? null
            : Guesser.guess(trunk.tree.order, Sample.first(trunk), Sample.second(trunk), dropped);
    boolean changesPages = guess != null || (old != null && old.scheme != null);
    return new Guide(
        trunk,
        guess == null ? null : new EncodedPrefixes(guess),
        dropped,
        size < smallest ? smallest : 2L * size,
        changesPages ? new Refit(trunk) : old == null ? null : old.refit);
  }

  /** Returns what a call on the live tree should search for, after doing its share of the refit. */
  Object probeFor(Object key) {
    boolean isRefitting = refit != null && !refit.isDone();
    if (refit != null && isRefitting) {
      refit.step();
    }
    if (debt > 0) {
      debt--;
    }
    return probeFor(key, this, isRefitting);
  }

  /** The same for a call on old pages, which say nothing about the guess. */
  Object probeOfThePast(Object key) {
    return probeFor(key, null, true);
  }

  private Object probeFor(Object key, @Nullable Guide judge, boolean mayLackPrefixes) {
    if (scheme == null || key instanceof Probe) {
      return key;
    }
    return scheme.isGuess
        ? new GuessedKey(key, scheme.encoder, UNREAD, judge, mayLackPrefixes)
        : new EncodedKey(key, scheme.encoder, UNREAD);
  }

  /** Hears that the guess has spared a search little or nothing. */
  void notePoorSearch() {
    debt += DEBT_OF_A_POOR_SEARCH;
    if (debt > trunk.tree.shape.smallestToGuess / 4 && trunk.guide == this) {
      debt = 0; // Others need not all look for the next one too.
      try {
        OutOfLine.run(this::drop);
      } catch (VirtualMachineError noRoom) {
        return; // The search goes on, and a later one tries again.
      }
    }
  }

  @SuppressWarnings("NullAway") // Only a guess is judged.
  private void drop() {
    List<Guess> longer = new ArrayList<>(dropped);
    longer.add((Guess) scheme.encoder);
    trunk.replaceGuide(this, guessing(trunk, this, longer));
  }
}
