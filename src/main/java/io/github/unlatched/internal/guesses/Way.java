package io.github.unlatched.internal.guesses;

import java.util.Locale;

/** How a column's values sort. */
enum Way {
  /** Numbers signed, bytes unsigned, text by its chars, and all else naturally. */
  USUAL,
  UNSIGNED,
  SIGNED,
  WITHOUT_CASE;

  /** Returns the words to put after a column's name. */
  String suffix() {
    return this == USUAL ? "" : " " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
