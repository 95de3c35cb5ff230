package io.github.unlatched.keys.built;

import static java.util.Objects.requireNonNull;

import io.github.unlatched.keys.KeyEncoding;
import java.io.Serializable;
import java.util.Comparator;

/** An encoding whose ties another order breaks. Its name and fields are serial form. */
@SuppressWarnings("serial") // As serializable as its parts.
public final class TieBreaker<K> implements Comparator<K>, Serializable {
  private static final long serialVersionUID = 1;

  private final KeyEncoding<K> encoding;
  private final Comparator<? super K> ties;

  public TieBreaker(KeyEncoding<K> encoding, Comparator<? super K> ties) {
    this.encoding = encoding;
    this.ties = requireNonNull(ties, "comparator is null");
  }

  public KeyEncoding<K> encoding() {
    return encoding;
  }

  @Override
  public int compare(K left, K right) {
    int side = encoding.compare(left, right);
    return side != 0 ? side : ties.compare(left, right);
  }

  @Override
  @SuppressWarnings("unchecked") // An order of a supertype is one of K.
  public Comparator<K> thenComparing(Comparator<? super K> other) {
    return new TieBreaker<>(encoding, ((Comparator<K>) ties).thenComparing(other));
  }
}
