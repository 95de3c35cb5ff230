package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.contract.OrderedSerialSuite;
import io.github.unlatched.testing.Streams;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SkipTreeSerialTest extends OrderedSerialSuite {
  SkipTreeSerialTest() {
    super(SkipTreeSubject.INSTANCE);
  }

  @Test
  void onlyKeyMustBeComparable() throws Exception {
    byte[] stream =
        Streams.write(
            new ConcurrentSkipTreeSet<>(List.of("key")),
            object -> "key".equals(object) ? new int[0] : object);
    assertThrows(InvalidObjectException.class, () -> Streams.read(stream));
  }

  @Test
  void keysThatFallOutOfOrderOnceTheGraphIsCompleteAreSorted() throws Exception {
    ConcurrentSkipTreeSet<Fickle> copy =
        Streams.copy(new ConcurrentSkipTreeSet<>(List.of(new Fickle(1), new Fickle(2))));
    assertEquals(2, copy.size());
    assertEquals(-2, copy.first().rank);
    assertEquals(-1, copy.last().rank);
  }

  @ParameterizedTest
  @EnumSource
  void orderThatIsNeverZeroKeepsEveryKey(NeverZero order) throws Exception {
    Set<Integer> set = new ConcurrentSkipTreeSet<>(order);
    IntStream.range(0, 300).forEach(number -> set.add(number % 100));
    Set<Integer> copy = Streams.copy(set);
    assertEquals(300, copy.size());
    assertEquals(List.copyOf(set), List.copyOf(copy));
  }

  enum NeverZero implements Comparator<Integer> {
    TIES_FIRST,
    TIES_LAST;

    @Override
    public int compare(Integer one, Integer other) {
      return one > other || (this == TIES_LAST && one.equals(other)) ? 1 : -1;
    }
  }

  private static final class Fickle implements Comparable<Fickle>, Serializable {
    private static final long serialVersionUID = 1;
    private int rank;

    Fickle(int rank) {
      this.rank = rank;
    }

    @Override
    public int compareTo(Fickle other) {
      return rank - other.rank;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      in.registerValidation(() -> rank = -rank, 1);
    }
  }
}
