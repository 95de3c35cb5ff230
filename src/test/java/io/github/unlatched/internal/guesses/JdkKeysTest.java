package io.github.unlatched.internal.guesses;

import static io.github.unlatched.internal.guesses.Trial.mix;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Keys of the JDK's classes get prefixes unasked, under whatever comparator. */
class JdkKeysTest {
  private static final String UNORDERED =
      "nothing that it can read in its keys follows their order";

  @Test
  void numbersRiseOrFallSignedOrUnsigned() {
    Trial.unasked(Long::compare, Trial::mix).assertGuesses("key rising");
    Trial.<Long>unasked((a, b) -> Long.compare(b, a), n -> n).assertGuesses("key falling");
    Trial.unasked(Long::compareUnsigned, Trial::mix).assertGuesses("key unsigned rising");
    Trial.unasked(Integer::compareUnsigned, n -> (int) mix(n)).assertGuesses("key unsigned rising");
    Trial.unasked(Double::compare, n -> mix(n) / 7.0).assertGuesses("key rising");
    Trial.unasked(BigInteger::compareTo, n -> BigInteger.valueOf(mix(n)).shiftLeft(9))
        .assertGuesses("key rising");
    Trial.unasked(comparing(UUID::toString), n -> new UUID(mix(n % 50), mix(n)))
        .assertGuesses("key unsigned rising");
  }

  @Test
  void stringsWithOrWithoutCase() {
    Trial.unasked(String::compareTo, n -> "/home/\u0436/" + mix(n)).assertGuesses("key rising");
    Trial.<String>unasked((a, b) -> b.compareTo(a), n -> "" + n).assertGuesses("key falling");
    Trial.unasked(String::compareToIgnoreCase, n -> (n % 3 == 0 ? "User" : "user") + mix(n))
        .assertGuesses("key without case rising");
  }

  @Test
  void datesAndTimes() {
    Trial.unasked(Instant::compareTo, JdkKeysTest::instant).assertGuesses("key rising");
    Trial.unasked(Date::compareTo, n -> new Date(mix(n))).assertGuesses("key rising");
    Trial.<Timestamp>unasked(Timestamp::compareTo, n -> new Timestamp(mix(n) >> 20))
        .assertGuesses("key rising");
    Trial.unasked(Year::compareTo, n -> Year.of((int) n)).assertGuesses("key rising");
    Trial.unasked(YearMonth::compareTo, n -> YearMonth.of(0, 1).plusMonths(n))
        .assertGuesses("key rising");
    Trial.unasked(
            OffsetTime::compareTo,
            n -> OffsetTime.of(LocalTime.ofNanoOfDay(mix(n) >>> 18), zone(n)))
        .assertGuesses("key rising");
    Trial.unasked(LocalTime::compareTo, n -> LocalTime.ofNanoOfDay(mix(n) >>> 18))
        .assertGuesses("key rising");
    Trial.unasked(ZonedDateTime::compareTo, n -> instant(n).atZone(zone(n)))
        .assertGuesses("key rising");
    Trial.unasked(OffsetDateTime::compareTo, n -> instant(n).atOffset(zone(n)))
        .assertGuesses("key rising");
  }

  @Test
  void arraysAndBuffers() {
    Trial.<byte[]>unasked(Arrays::compareUnsigned, JdkKeysTest::bytes).assertGuesses("key rising");
    Trial.<byte[]>unasked((a, b) -> Arrays.compare(b, a), JdkKeysTest::bytes)
        .assertGuesses("key signed falling");
    Trial.unasked(
            ByteBuffer::compareTo, n -> ByteBuffer.wrap(bytes(n)).position(1).slice().position(1))
        .assertGuesses("key signed rising");
    Trial.unasked(ByteBuffer::compareTo, n -> ByteBuffer.wrap(bytes(n)).asReadOnlyBuffer())
        .assertGuesses("key signed rising");
    Trial.<long[]>unasked(Arrays::compare, n -> new long[] {n % 9 - 4, mix(n)})
        .assertGuesses("key rising");
    Trial.<int[]>unasked(Arrays::compare, n -> new int[] {7, (int) mix(n)})
        .assertGuesses("key rising");
  }

  @Test
  void orderThatNoValueShowsIsLeftToComparisons() {
    Trial.unasked(comparingLong(Long::reverse), Trial::mix).assertCompares(UNORDERED);
    Comparator<String> byLength = Comparator.comparingInt(String::length);
    Trial.unasked(byLength.thenComparing(text -> text), n -> "" + n).assertCompares(UNORDERED);
  }

  @Test
  void valueThatTellsFewKeysApartIsNoGuess() {
    String stem = "s".repeat(300);
    Trial.unasked(String::compareTo, n -> n % 7 + stem + n).assertCompares(UNORDERED);
  }

  @Test
  void directBuffersAreLeftAlone() {
    ByteBuffer memory = ByteBuffer.allocateDirect(16 * Trial.SIZE);
    Trial.learned(
            ByteBuffer::compareTo,
            n -> memory.duplicate().position(8 * (int) n).slice().limit(8).putLong(0, mix(n)))
        .assertCompares(
            "java.nio.DirectByteBuffer has no number, text, time or bytes that it is allowed to read");
  }

  @Test
  void subclassOfAJdkClassIsUserCode() {
    class Alarm extends Date {
      final long time;

      Alarm(long time) {
        this.time = time;
      }

      @Override
      public long getTime() {
        throw new AssertionError("called");
      }
    }
    Comparator<Alarm> byTime = comparingLong(alarm -> alarm.time);
    Trial.unasked(byTime, Alarm::new)
        .assertCompares(
            "it reads the fields of " + Alarm.class.getName() + " only under a LearnedOrder");
    Trial.learned(byTime, Alarm::new).assertGuesses("key.time rising");
  }

  private static Instant instant(long number) {
    return Instant.ofEpochSecond(1_700_000_000 + number % 900, mix(number) >>> 35);
  }

  private static ZoneOffset zone(long number) {
    return ZoneOffset.ofHours((int) (number % 12));
  }

  private static byte[] bytes(long number) {
    byte[] whole = ByteBuffer.allocate(24).putLong(0).putLong(mix(number)).putLong(number).array();
    return Arrays.copyOf(whole, 14 + (int) (number % 11));
  }
}
