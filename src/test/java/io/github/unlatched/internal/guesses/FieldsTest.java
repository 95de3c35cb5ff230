package io.github.unlatched.internal.guesses;

import static io.github.unlatched.internal.guesses.Trial.mix;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.testing.OwnJvm;
import java.nio.ByteBuffer;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** What a learned order lets a tree find in a user's keys, and what it must leave alone. */
public class FieldsTest {
  private static final Comparator<Place> BY_PLACE =
      Comparator.<Place>comparingLong(place -> place.ledger)
          .thenComparingLong(place -> place.entry);

  private static final String UNREADABLE =
      " has no number, text, time or bytes that it is allowed to read";

  @Test
  void privateFieldsAreFoundInTheOrderOfTheComparator() {
    Trial.learned(BY_PLACE, n -> new Place(mix(n % 60) >> 50, mix(n)))
        .assertGuesses("key.ledger rising, then key.entry rising");
    Comparator<Place> byEntry = comparingLong(place -> -place.entry);
    Trial.learned(byEntry.thenComparing(BY_PLACE), n -> new Place(mix(n), n % 5))
        .assertGuesses("key.entry falling, then key.ledger rising");
  }

  @Test
  void fieldsAreNotReadUnasked() {
    Trial.unasked(BY_PLACE, n -> new Place(0, n))
        .assertCompares(
            "it reads the fields of " + Place.class.getName() + " only under a LearnedOrder");
  }

  @Test
  void probeMayBeOfASuperclassOfTheStoredKeys() {
    Trial.learned(
            BY_PLACE, n -> n % 2 == 0 ? new Stored(n % 100, n, -n) : new Place((n - 1) % 100, n))
        .assertGuesses("key.ledger rising, then key.entry rising");
  }

  @Test
  void sliceBehindTwoFieldsThenAFallingTime() {
    Comparator<Cell> byRow = (left, right) -> left.row.compareTo(right.row);
    Trial.learned(
            byRow.thenComparingLong(cell -> -cell.time), n -> new Cell(new Slice(mix(n / 8), n), n))
        .assertGuesses(
            "key.row.data at key.row.offset for key.row.length rising, then key.time falling");
  }

  @Test
  void tornSliceNullFieldAndStrangeProbeOnlyLoseTheirPrefixes() {
    Comparator<Object> byTime =
        comparingLong(key -> key instanceof Cell ? ((Cell) key).time : (Long) key);
    Trial<Object> trial = Trial.learned(byTime, n -> new Cell(new Slice(n, n), n));
    trial.assertGuesses("key.time rising");
    assertEquals(21L, trial.map.get(42L));

    Trial<Cell> rows =
        Trial.learned(
            comparingLong(cell -> mix(cell.time)),
            n -> new Cell(new Slice(mix(n) ^ Long.MIN_VALUE, n), n));
    rows.assertGuesses("key.row.data at key.row.offset for key.row.length rising");
    Cell torn = new Cell(new Slice(0, 0), 42);
    for (int offset : new int[] {-1, 99, Integer.MAX_VALUE}) {
      torn.row.offset = offset;
      assertEquals(21L, rows.map.get(torn));
    }
    assertEquals(21L, rows.map.get(new Cell(null, 42)));
    assertNull(rows.map.put(new Cell(null, 43), 0L));
    assertEquals(0L, rows.map.remove(new Cell(null, 43)));
  }

  @Test
  void probeThatTheComparatorRefusesIsRefused() {
    Trial<Place> trial = Trial.learned(BY_PLACE, n -> new Place(0, n));
    trial.assertGuesses("key.entry rising");
    assertThrows(ClassCastException.class, () -> trial.map.get("no place"));
  }

  @Test
  void enumsBooleansAndNullsFirst() {
    Comparator<Shift> order =
        Comparator.<Shift, DayOfWeek>comparing(shift -> shift.day)
            .thenComparing(shift -> shift.isLate)
            .thenComparing(shift -> shift.name, Comparator.nullsFirst(String::compareTo));
    Trial.learned(order, Shift::new)
        .assertGuesses("key.day rising, then key.isLate rising, then key.name rising");
  }

  @Test
  void keyThatLeadsToAWholeGraphIsReadInPart() {
    Place[] last = {null};
    Trial.learned(
            BY_PLACE,
            n -> {
              Stored key = new Stored(0, n, mix(n));
              key.links = new Object[] {key, last[0]};
              key.next = key;
              key.before = last[0];
              last[0] = key;
              return key;
            })
        .assertGuesses("key.entry rising");
  }

  @Test
  void noClassOfTheJdkIsOpenedEvenWhereItCouldBe() throws Exception {
    OwnJvm.run(
        this, "guessAtomics", "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED");
  }

  public void guessAtomics() {
    Trial.learned(comparing(AtomicLong::get), AtomicLong::new)
        .assertCompares(AtomicLong.class.getName() + UNREADABLE);
  }

  @Test
  @Tag("securityManager")
  @EnabledForJreRange(max = JRE.JAVA_17)
  void securityManagerLeavesTheTreeToComparisons() throws Exception {
    OwnJvm.run(this, "guessUnderASecurityManager");
  }

  @SuppressWarnings("removal")
  public void guessUnderASecurityManager() {
    System.setSecurityManager(new SecurityManager());
    Trial.learned(BY_PLACE, n -> new Place(0, n))
        .assertCompares(Place.class.getName() + UNREADABLE);
    Trial.unasked(Long::compare, Trial::mix).assertGuesses("key rising");
  }

  /** Fails if any of its methods is called. */
  private static class Place {
    private static final long UNRELATED = 7;

    private final long entry;
    private final long ledger;

    Place(long ledger, long entry) {
      this.ledger = ledger;
      this.entry = entry;
    }

    @Override
    public boolean equals(Object other) {
      throw new AssertionError("equals");
    }

    @Override
    public int hashCode() {
      throw new AssertionError("hashCode");
    }

    @Override
    public String toString() {
      throw new AssertionError("toString" + UNRELATED);
    }
  }

  private static final class Stored extends Place {
    final long payload;
    Object[] links;
    Place next;
    Place before;

    Stored(long ledger, long entry, long payload) {
      super(ledger, entry);
      this.payload = payload;
    }
  }

  private static final class Cell {
    final long time;
    final Slice row;

    Cell(Slice row, long time) {
      this.row = row;
      this.time = time;
    }
  }

  private static final class Slice {
    final int hash;
    final int length = Long.BYTES;
    final byte[] data;
    int offset;

    Slice(long contents, long noise) {
      hash = (int) mix(noise);
      offset = 1 + (hash & 7);
      data = ByteBuffer.allocate(24).putLong(0, mix(noise)).putLong(offset, contents).array();
    }

    int compareTo(Slice other) {
      return Arrays.compareUnsigned(
          data, offset, offset + length, other.data, other.offset, other.offset + other.length);
    }
  }

  private static final class Shift {
    final String name;
    final boolean isLate;
    final DayOfWeek day;

    Shift(long number) {
      name = number < 100 ? null : Long.toHexString(mix(number));
      isLate = number / 2 % 2 == 0;
      day = DayOfWeek.of(1 + (int) (number % 7));
    }
  }
}
