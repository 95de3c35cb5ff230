package io.github.unlatched.jmh;

import static java.util.Map.entry;

import io.github.unlatched.jmh.Loads.Load;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What programs do with a sorted map. Keys are long unless named. */
public enum Use {
  FIRST_KEY("firstKey of 20,000", Loads::firstKey),
  IS_EMPTY("isEmpty of 20,000", Loads::isEmpty),
  LAST_ENTRY("lastEntry of 20,000", Loads::lastEntry),
  APPEND("fill 100,000 rising", loads -> loads.fill(number -> number)),
  APPEND_OPAQUE(
      "fill 100,000 rising",
      loads -> loads.fill(number -> new Position(number >> 12, number & 4095))),
  PREPEND("fill 100,000 falling", loads -> loads.fill(number -> -number)),
  FILL_RANDOM("fill 100,000", loads -> loads.fill(Keys::scrambled)),
  EXPIRE_HEAD("clear all but 5,000, put a rising key", Loads::expireHead),
  TIMERS("poll the first of 10,000, put a later one", Loads::timers),

  FLOOR_50("floorEntry of 50", Loads::floorOfFew),
  FLOOR_200K("floorEntry of 200,000", Loads::floorOfMany),
  SCAN_5("a subMap of about 5 in 200,000", loads -> loads.scan(5)),
  SCAN_100("a subMap of about 100 in 200,000", loads -> loads.scan(100)),
  ITERATE("all of 2,000", loads -> loads.iterate(number -> number)),
  ITERATE_OPAQUE("all of 2,000", loads -> loads.iterate(number -> new Position(0, number))),

  COUNTERS("merge into 40 integers", Loads::counters),
  OVERWRITE_1K("put to one of 1,000", Loads::overwrite),
  GET_OR_CREATE("computeIfAbsent of 300 strings", Loads::getOrCreate),
  MIX_50("half updates of 50", loads -> loads.mix(null, Keys::scrambled, 50, 50)),
  MIX_2K("half updates of 2,000", loads -> loads.mix(null, Keys::scrambled, 2_000, 50)),
  MIX_2K_OPAQUE("half updates of 2,000", loads -> loads.mix(null, Position::scrambled, 2_000, 50)),
  TINY_MAKE("make a map, put 4, read the first", Loads::makeTiny),
  TINY_GET("get across 100,000 maps of 1 to 4", Loads::getTiny),
  TINY_RANGE("a subMap across 1,000 maps of 1 to 4, opaque", Loads::rangeTiny),

  REVERSED(
      "half updates of 200,000",
      loads -> loads.mix(Comparator.<Long>reverseOrder(), Keys::scrambled, 200_000, 50)),
  CASELESS(
      "a fifth updates of 200,000 strings",
      loads -> loads.mix(String.CASE_INSENSITIVE_ORDER, Use::userName, 200_000, 80)),
  LONG_LAMBDA(
      "half updates of 200,000",
      loads -> loads.<Long>mix(Long::compare, Keys::scrambled, 200_000, 50)),
  BYTES_LAMBDA(
      "half updates of 200,000",
      loads -> loads.<byte[]>mix(Arrays::compareUnsigned, Use::bytes, 200_000, 50)),
  COMPARING(
      "half updates of 200,000, by two fields",
      loads -> loads.mix(Position.comparator(), Position::scrambled, 200_000, 50)),
  OPAQUE_200K(
      "half updates of 200,000", loads -> loads.mix(null, Position::scrambled, 200_000, 50)),

  // The rest vary an everyday use, and count in no mean.
  RANGE_SHORT(5, Layout.SCATTERED),
  RANGE_SHORT_IN_KEY_ORDER(5, Layout.IN_KEY_ORDER),
  RANGE_LONG(100, Layout.SCATTERED),
  RANGE_LONG_IN_KEY_ORDER(100, Layout.IN_KEY_ORDER),
  WRITE_50("two thirds updates of 50", loads -> loads.mix(null, Keys::scrambled, 50, 34)),
  WRITE_500("two thirds updates of 500", loads -> loads.mix(null, Keys::scrambled, 500, 34)),
  FIELDS(
      "half updates of 200,000, in a built order",
      loads ->
          loads.mix(loads.isOurs() ? Position.encoding() : null, Position::scrambled, 200_000, 50)),
  OPAQUE_LEARNED(
      "half updates of 200,000, in a learned order",
      loads -> loads.mix(loads.learned(null), Position::scrambled, 200_000, 50)),
  COMPARING_LEARNED(
      "half updates of 200,000, by two fields, in a learned order",
      loads -> loads.mix(loads.learned(Position.comparator()), Position::scrambled, 200_000, 50)),
  UNGUESSABLE(
      "half updates of 200,000, by their reversed bits",
      loads -> loads.mix(Comparator.comparingLong(Long::reverse), Keys::scrambled, 200_000, 50)),
  SHARED_70(
      "half updates of 20,000 that share 70 chars, in a built order",
      loads -> loads.mixOfNames(70)),
  SHARED_2000("the same with 2,000 chars", loads -> loads.mixOfNames(2_000));

  /** The other names that {@code -p use} takes. */
  private static final Map<String, Use> SYNONYMS =
      Map.ofEntries(
          entry("RISING", APPEND),
          entry("RISING_OPAQUE", APPEND_OPAQUE),
          entry("FALLING", PREPEND),
          entry("FILL", FILL_RANDOM),
          entry("TRIM", EXPIRE_HEAD),
          entry("FLOOR_SMALL", FLOOR_50),
          entry("FLOOR_LARGE", FLOOR_200K),
          entry("HALF_50", MIX_50),
          entry("HALF_2000", MIX_2K),
          entry("MAKE_TINY", TINY_MAKE),
          entry("GET_TINY", TINY_GET),
          entry("BYTES", BYTES_LAMBDA),
          entry("OPAQUE", OPAQUE_200K));

  public final String title;
  private final Function<Loads, Load> maker;

  Use(String title, Function<Loads, Load> maker) {
    this.title = title;
    this.maker = maker;
  }

  Use(int length, Layout layout) {
    this("a subMap of " + length + ", " + layout.title, loads -> loads.range(length, layout));
  }

  /** Returns the thirty uses that a comparison is made of. */
  public static Set<Use> everyday() {
    return EnumSet.range(FIRST_KEY, OPAQUE_200K);
  }

  /** Takes a name as a report spells it, or as a constant. */
  static Use named(String name) {
    String constant = name.toUpperCase(Locale.ROOT).replace('-', '_');
    return SYNONYMS.containsKey(constant) ? SYNONYMS.get(constant) : valueOf(constant);
  }

  Load on(Contender subject) {
    return maker.apply(Loads.atFullSize(subject));
  }

  /** Returns the same load on maps that are quick to fill, to shape the JIT's profiles. */
  Load briefly(Contender subject) {
    return maker.apply(Loads.inMiniature(subject));
  }

  private static byte[] bytes(long number) {
    return ByteBuffer.allocate(16).putLong(Keys.scrambled(number)).putLong(number).array();
  }

  private static String userName(long number) {
    return "User-" + Long.toString(Keys.scrambled(number) >>> 1, Character.MAX_RADIX);
  }
}
