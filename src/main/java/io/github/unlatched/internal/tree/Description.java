package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.guesses.Guesser;
import io.github.unlatched.internal.prefixes.Prefixes;
import org.jspecify.annotations.Nullable;

/** Says in words how a tree is searched. */
public final class Description {
  private Description() {}

  public static String of(SkipTree<?, ?> tree) {
    Object key = tree.firstKey();
    Object body = tree.body;
    Guide guide = body instanceof Trunk ? ((Trunk) body).guide : null;
    Prefixes known = key == null ? Prefixes.ofAnyKey(tree.order) : Prefixes.of(tree.order, key);
    if (known != null) {
      String source =
          key != null && known.isOfFixedKeys
              ? "built-in prefixes of " + key.getClass().getName()
              : "given prefixes, from the encoding";
      return "by " + source + (body instanceof Trunk ? "" : ", once it has more than a few keys");
    } else if (guide != null && guide.scheme != null) {
      return "by guessed prefixes, from " + guide.scheme.encoder;
    }
    return "by comparisons alone, since " + reason(tree, key, guide);
  }

  private static String reason(SkipTree<?, ?> tree, @Nullable Object key, @Nullable Guide guide) {
    if (key == null) {
      return "it has no keys";
    } else if (guide != null && guide.dropped.size() >= Guide.MAX_GUESSES) {
      return "it has dropped " + Guide.MAX_GUESSES + " guesses that misled its searches";
    } else if (!Guesser.canRead(tree.order, key)) {
      String type = key.getClass().getTypeName();
      return Prefixes.areLearned(tree.order)
          ? type + " has no number, text, time or bytes that it is allowed to read"
          : "it reads the fields of " + type + " only under a LearnedOrder";
    } else if (guide == null || tree.size() < tree.shape.smallestToGuess) {
      return "it looks for prefixes only as it grows past " + tree.shape.smallestToGuess + " keys";
    }
    return "nothing that it can read in its keys follows their order";
  }
}
