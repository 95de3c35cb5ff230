package io.github.unlatched.skiptree;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.unlatched.contract.SerialSuite;
import io.github.unlatched.testing.Streams;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.Test;

class SkipTreeSerialTest extends SerialSuite {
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
  void keysThatFallOutOfOrderOnceTheGraphIsCompleteAreRefused() throws Exception {
    byte[] stream =
        Streams.write(new ConcurrentSkipTreeSet<>(List.of(new Fickle(1), new Fickle(2))));
    assertThrows(InvalidObjectException.class, () -> Streams.read(stream));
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
