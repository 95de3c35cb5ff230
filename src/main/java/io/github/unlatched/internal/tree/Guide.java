package io.github.unlatched.internal.tree;

import static io.github.unlatched.internal.tree.Shape.NEVER;
import static java.util.Objects.requireNonNull;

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
 * {@code docs/design/guessed-prefixes.md} has the design.
 */
final class Guide {
  /** After this many have been dropped, the tree guesses no more. */
  static final int MAX_GUESSES = 3;

  /** A guess is dropped where, for long, more than one search in this many is poor. */
  private static final int DEBT_OF_A_POOR_SEARCH = 3;

  /** A search of an empty tree must not call an encoding, so its probe starts with no bytes. */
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

  /** Gives a tree whose leaves have split the guide that it now needs, if any. */
  static void review(Trunk trunk) {
    Guide old = trunk.guide;
    Page first = trunk.first(0).page();
    Object key = first.size() == 0 ? null : first.key(first.from);
    if (old != null) {
      old.review();
    } else if (key != null && !first.hasFixedKeys()) {
      Prefixes known = Prefixes.of(trunk.order, key);
      if (known instanceof EncodedPrefixes) {
        trunk.replaceGuide(null, new Guide(trunk, (EncodedPrefixes) known, List.of(), NEVER, null));
      } else if (trunk.size() >= trunk.tree.shape.smallestToGuess) {
        new Guide(trunk, null, List.of(), 0, null).guessInPlaceOf(null);
      }
    }
  }

  /**
   * A tree that has doubled may show more of its order, and one that was drained needs no guess.
   */
  private void review() {
    int size = nextSize == NEVER ? 0 : trunk.size();
    if (size >= nextSize) {
      guessInPlaceOf(this);
    } else if (guess() != null && size < trunk.tree.shape.smallestToGuess / 4) {
      trunk.replaceGuide(this, withoutGuess(dropped));
    }
  }

  private void guessInPlaceOf(@Nullable Guide old) {
    // This goes in first, so that other threads do not all look too.
    Guide meanwhile = new Guide(trunk, scheme, dropped, 2L * trunk.size(), refit);
    if (!trunk.replaceGuide(old, meanwhile)) {
      return;
    }
    Guesser guesser =
        new Guesser(trunk.tree.order, Sample.from(trunk, 0.25), Sample.from(trunk, 0.75));
    Guess better = guesser.improveOn(guess(), dropped);
    if (better != null) {
      EncodedPrefixes guessed = new EncodedPrefixes(better);
      trunk.replaceGuide(
          meanwhile, new Guide(trunk, guessed, dropped, meanwhile.nextSize, new Refit(trunk)));
    }
  }

  private Guide withoutGuess(List<Guess> failures) {
    long from = failures.size() < MAX_GUESSES ? trunk.tree.shape.smallestToGuess : NEVER;
    return new Guide(trunk, null, failures, from, new Refit(trunk));
  }

  private @Nullable Guess guess() {
    return scheme != null && scheme.isGuess ? (Guess) scheme.encoder : null;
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
    } else if (!scheme.isGuess) {
      return new EncodedKey(key, scheme.encoder, UNREAD);
    }
    KeyBytes bytes = scheme.encoder.encodeForSearch(key, 0);
    return bytes.length() == 0 // As it is for a probe of another class.
        ? key
        : new GuessedKey(key, scheme.encoder, bytes, judge, mayLackPrefixes);
  }

  /** Hears that the guess has spared a search little or nothing. */
  void notePoorSearch() {
    debt += DEBT_OF_A_POOR_SEARCH;
    try {
      if (debt > trunk.tree.shape.smallestToGuess / 4 && trunk.guide == this) {
        OutOfLine.run(this::drop);
      }
    } catch (VirtualMachineError noRoom) {
      return; // The search goes on, and a later one tries again.
    }
  }

  private void drop() {
    List<Guess> failures = new ArrayList<>(dropped);
    failures.add(requireNonNull(guess()));
    Guide next = withoutGuess(failures);
    if (trunk.replaceGuide(this, next)) {
      next.review(); // A tree that is only read would not get another.
    }
  }
}
