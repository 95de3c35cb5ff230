package io.github.unlatched.hashtrie;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.contract.HashedSerialSuite;
import io.github.unlatched.testing.Streams;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class HashTrieSerialTest extends HashedSerialSuite {
  HashTrieSerialTest() {
    super(new HashTrieSubject());
  }

  @Test
  void handleTakenWhileReadingOutlivesTheMoveOfAnUnfinishedKey() throws Exception {
    Counter counter = Streams.copy(new Counter("own"));
    assertEquals(Map.of(counter, 1, "hits", 2), Map.copyOf(counter.map));
    assertEquals(1, counter.map.get(counter));
    counter.map.put("hits", 3);
    assertEquals(3, counter.hits.get());
  }

  /** A key of its own map, whose name is still null while that is being read. */
  private static final class Counter implements Serializable {
    private static final long serialVersionUID = 1;
    final ConcurrentHashTrieMap<Object, Integer> map = new ConcurrentHashTrieMap<>();
    final String name;
    transient ConcurrentHashTrieMap.Handle<Integer> hits;

    Counter(String name) {
      this.name = name;
      map.put(this, 1);
      map.put("hits", 2);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Counter && Objects.equals(name, ((Counter) other).name);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(name);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      hits = map.handle("hits");
    }
  }
}
