package io.github.unlatched.jmh;

import io.github.unlatched.jmh.Loads.Load;
import io.github.unlatched.keys.KeyEncoding;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;

/**
 * The everyday uses of a sorted map, in groups that would share a JVM. Keys are long unless named.
 */
public enum Use {
  FIRST_KEY("Ends", "firstKey of 20,000", Loads::firstKey),
  IS_EMPTY("Ends", "isEmpty of 20,000", Loads::isEmpty),
  LAST_ENTRY("Ends", "lastEntry of 20,000", Loads::lastEntry),
  RISING("Ends", "fill 100,000 rising", loads -> loads.fillInTurn(number -> number)),
  FALLING("Ends", "fill 100,000 falling", loads -> loads.fillInTurn(number -> -number)),
  RISING_OPAQUE(
      "Ends",
      "fill 100,000 rising, opaque",
      loads -> loads.fillInTurn(number -> new Position(number >> 10, number))),
  TRIM("Ends", "put a rising key, clear all but 5,000", Loads::trim),
  TIMERS("Ends", "10,000 timers", Loads::timers),

  FLOOR_SMALL("Ranges", "floorEntry of 50", loads -> loads.floor(50)),
  FLOOR_LARGE("Ranges", "floorEntry of 200,000", loads -> loads.floor(200_000)),
  RANGE_SHORT(
      "Ranges",
      "values of a subMap of 5, " + Layout.SCATTERED.title,
      loads -> loads.range(5, Layout.SCATTERED)),
  RANGE_SHORT_IN_KEY_ORDER(
      "Ranges",
      "values of a subMap of 5, " + Layout.IN_KEY_ORDER.title,
      loads -> loads.range(5, Layout.IN_KEY_ORDER)),
  RANGE_LONG(
      "Ranges",
      "values of a subMap of 100, " + Layout.SCATTERED.title,
      loads -> loads.range(100, Layout.SCATTERED)),
  RANGE_LONG_IN_KEY_ORDER(
      "Ranges",
      "values of a subMap of 100, " + Layout.IN_KEY_ORDER.title,
      loads -> loads.range(100, Layout.IN_KEY_ORDER)),
  ITERATE("Ranges", "iterate 2,000", loads -> loads.iterate(Keys::scrambled)),
  ITERATE_OPAQUE("Ranges", "iterate 2,000, opaque", loads -> loads.iterate(Use::position)),

  COUNTERS("Small", "merge 40 counters", Loads::counters),
  HALF_50("Small", "half updates of 50", loads -> loads.mix(null, Keys::scrambled, 50, 15)),
  HALF_2000("Small", "half updates of 2,000", loads -> loads.mix(null, Keys::scrambled, 2_000, 15)),
  WRITE_50("Small", "write 50", loads -> loads.mix(null, Keys::scrambled, 50, 20)),
  WRITE_500("Small", "write 500", loads -> loads.mix(null, Keys::scrambled, 500, 20)),
  MAKE_TINY("Small", "make a map, put 4, read the first", Loads::makeTiny),
  GET_TINY("Small", "get across 100,000 maps of 1 to 4", Loads::getTiny),

  FILL("Orders", "fill 100,000 random", Loads::fillAtRandom),
  REVERSED(
      "Orders",
      "half updates of 200,000, reversed",
      loads -> loads.mix(Comparator.reverseOrder(), Keys::scrambled, 200_000, 15)),
  BYTES(
      "Orders",
      "half updates of 200,000 byte[] under a lambda",
      loads -> loads.mix((Comparator<byte[]>) Arrays::compareUnsigned, Use::bytes, 200_000, 15)),
  OPAQUE(
      "Orders",
      "half updates of 200,000, opaque",
      loads -> loads.mix(null, Use::position, 200_000, 15)),
  FIELDS(
      "Orders",
      "half updates of 200,000, by fields",
      loads -> loads.mix(loads.isOurs() ? Position.encoding() : null, Use::position, 200_000, 15)),
  CASELESS(
      "Orders",
      "a fifth updates of 200,000 strings without case",
      loads -> loads.mix(String.CASE_INSENSITIVE_ORDER, Use::word, 200_000, 6));

  public final String group;
  public final String title;
  private final Function<Loads, Load> maker;

  Use(String group, String title, Function<Loads, Load> maker) {
    this.group = group;
    this.title = title;
    this.maker = maker;
  }

  Load on(Contender subject) {
    return maker.apply(new Loads(subject, Integer.MAX_VALUE));
  }

  /** Returns the same load on maps that are quick to fill, to shape the JIT's profiles. */
  Load briefly(Contender subject) {
    return maker.apply(new Loads(subject, 20_000));
  }

  private static Object position(long number) {
    long bits = Keys.scrambled(number);
    return new Position(bits >>> 54, bits & 0xFFFF_FFFFL);
  }

  private static Object bytes(long number) {
    return ByteBuffer.allocate(16).putLong(Keys.scrambled(number)).putLong(number).array();
  }

  private static Object word(long number) {
    long bits = Keys.scrambled(number);
    char[] letters = new char[10];
    for (int index = 0; index < letters.length; index++, bits >>>= 6) {
      letters[index] = (char) (((bits & 32) == 0 ? 'a' : 'A') + (bits & 31) % 26);
    }
    return new String(letters);
  }

  /** A user's own key. */
  private static final class Position implements Comparable<Position> {
    final long ledger;
    final long entry;

    Position(long ledger, long entry) {
      this.ledger = ledger;
      this.entry = entry;
    }

    static Comparator<Position> encoding() {
      return KeyEncoding.<Position>comparingLong(key -> key.ledger)
          .thenComparingLong(key -> key.entry);
    }

    @Override
    public int compareTo(Position other) {
      return ledger != other.ledger
          ? Long.compare(ledger, other.ledger)
          : Long.compare(entry, other.entry);
    }
  }
}
