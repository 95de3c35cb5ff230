package io.github.unlatched.waitfree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.store.StripedCounter;
import org.junit.jupiter.api.Test;

/** The rules of {@code docs/design/wait-free-hash.md} for how wide a spine is. */
class WidthsTest {
  private final Widths widths = new Widths(Widths.ORDINARY, Widths.WIDEST, 0);

  @Test
  void spineHasASlotOrTwoAKeyAndIsRebuiltIfTooNarrowOrFourTimesTooWide() {
    int consumed = Widths.ORDINARY;
    for (int bits = Widths.ORDINARY; bits <= Widths.WIDEST; bits++) {
      long keys = (1L << bits) / 2;
      widths.fitTo(keys << consumed);
      assertEquals(bits, widths.after(consumed));
      assertTrue(widths.isMisfit(bits - 1, consumed));
      assertFalse(widths.isMisfit(bits + 1, consumed));
      assertTrue(widths.isMisfit(bits + 2, consumed));
    }
  }

  /** A thread may have been held up since it read its count. */
  @Test
  void oneWrongCountDoesNotHaveTheRootOfAHugeMapRebuilt() {
    widths.fitTo(5_000_000);
    widths.follow(new StripedCounter(20_000));
    assertFalse(widths.isMisfit(Widths.ORDINARY, 0));
  }

  /** Or updates would rebuild it over and over. */
  @Test
  void spineThatWasJustLaidOutFits() {
    for (long entries = 1; entries <= Integer.MAX_VALUE; entries *= 2) {
      widths.fitTo(entries);
      for (int consumed = 0; consumed < Integer.SIZE; consumed++) {
        int bits = widths.after(consumed);
        assertTrue(bits <= Widths.WIDEST);
        assertFalse(widths.isMisfit(bits, consumed), entries + " entries after " + consumed);
      }
    }
  }
}
