package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Owners that do unusual things to their maps in {@code readObject}, on the JDK's maps and ours.
 */
class OwnersTest {
  static List<Map<Name, Integer>> maps() {
    return List.of(
        new ConcurrentHashMap<>(),
        new ConcurrentSkipListMap<>(ByText.INSTANCE),
        new ConcurrentSkipTreeMap<>(ByText.INSTANCE),
        new ConcurrentBurstTrieMap<>(ByText.INSTANCE),
        new ConcurrentResizableHashMap<>(),
        new WaitFreeHashMap<>(),
        new ConcurrentHashTrieMap<>());
  }

  @ParameterizedTest
  @MethodSource("maps")
  void ownerCanSpoilAKeyThatItHasRemoved(Map<Name, Integer> map) throws Exception {
    Name doomed = new Name("doomed");
    map.put(doomed, 1);
    map.put(new Name("kept"), 2);
    assertEquals(Map.of(new Name("kept"), 2), Streams.copy(new Disposer(map, doomed)).map);
  }

  @ParameterizedTest
  @MethodSource("maps")
  void updatesOfAThreadThatTheOwnerStartsStand(Map<Name, Integer> map) throws Exception {
    for (int id = 0; id < 10_000; id++) {
      map.put(new Name("n" + id), 0);
    }
    Employer copy = Streams.copy(new Employer(map));
    copy.isClosed = true;
    copy.worker.join();
    assertEquals(copy.rounds, copy.map.get(new Name("n7")));
    assertEquals(10_000, copy.map.size());
  }

  @Test
  void removalStandsThoughTheComparatorWasUnfinished() throws Exception {
    Map<String, Integer> expected = Map.of("kept", 2, "z", 3);
    assertEquals(expected, Streams.copy(new Sorter(ConcurrentSkipListMap::new)).map);
    assertEquals(expected, Streams.copy(new Sorter(ConcurrentSkipTreeMap::new)).map);
  }

  private static final class Name implements Serializable {
    private static final long serialVersionUID = 1;
    String text;

    Name(String text) {
      this.text = text;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Name && text.equals(((Name) other).text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  private enum ByText implements KeyEncoding<Name> {
    INSTANCE;

    @Override
    public int length(Name key) {
      return key.text.length();
    }

    @Override
    public int byteAt(Name key, int index) {
      return key.text.charAt(index);
    }
  }

  private static final class Disposer implements Serializable {
    private static final long serialVersionUID = 1;
    final Map<Name, Integer> map;
    final Name doomed;

    Disposer(Map<Name, Integer> map, Name doomed) {
      this.map = map;
      this.doomed = doomed;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      map.remove(doomed);
      doomed.text = null;
    }
  }

  private static final class Employer implements Serializable {
    private static final long serialVersionUID = 1;
    final Map<Name, Integer> map;
    transient Thread worker;
    transient volatile boolean isClosed;
    transient volatile int rounds;

    Employer(Map<Name, Integer> map) {
      this.map = map;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      worker = new Thread(this::work);
      worker.setDaemon(true);
      worker.start();
      while (rounds == 0) {
        Thread.onSpinWait();
      }
    }

    private void work() {
      for (; !isClosed; rounds++) {
        map.merge(new Name("n7"), 1, Integer::sum);
      }
    }
  }

  /** Its sign is still 0 while its map is being read. */
  private static final class Sorter implements Serializable {
    private static final long serialVersionUID = 1;
    final Map<String, Integer> map;
    int sign = 1;

    Sorter(Function<Comparator<String>, Map<String, Integer>> maker) {
      map = maker.apply((Comparator<String> & Serializable) (a, b) -> sign * a.compareTo(b));
      map.putAll(Map.of("expired", 1, "kept", 2, "z", 3));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      map.remove("expired");
    }
  }
}
