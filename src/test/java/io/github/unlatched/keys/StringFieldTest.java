package io.github.unlatched.keys;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class StringFieldTest {
  private final KeyEncoding<String> encoding = KeyEncoding.comparingString(text -> text);

  @Test
  void bothBytesOfACharacterCountAndTheHighOneFirst() {
    List<String> texts =
        List.of("a", "b", "\u00ff", "\u0100", "\u0101", "\u0161", "\u0200", "a\u00ff", "a\u0100");
    encoding.checkOrder(texts, Comparator.naturalOrder());
  }

  @Test
  void textTakesNineBytesForEachFourCharactersAndAtMostOneGroupMore() {
    for (int length = 0; length < 100; length++) {
      int bytes = encoding.length("x".repeat(length));
      assertTrue(bytes <= 9 * length / 4 + 9, bytes + " bytes for " + length + " characters");
    }
  }
}
