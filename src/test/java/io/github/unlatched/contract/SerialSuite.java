package io.github.unlatched.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.store.Expected;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Steps;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.Subject;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The serial form of every map and set. */
public abstract class SerialSuite {
  private static final Map<String, Object> ENTRIES = Map.of("ant", 1, "bee", 2, "cat", 3);

  final Subject subject;

  protected SerialSuite(Subject subject) {
    this.subject = subject;
  }

  @Test
  void storedSamplesOfVersionOneOpen() throws Exception {
    Map<String, Object> map = Streams.sample(map().getClass().getSimpleName() + "-1");
    assertEquals(ENTRIES, map);
    subject.check(map);
    Set<String> set = Streams.sample(setName() + "-1");
    assertEquals(ENTRIES.keySet(), set);
    subject.check(set);
  }

  @Test
  void largeMapSurvives() throws Exception {
    Map<Long, Long> map = subject.map(KeyEncoding.forLongs(), Subject.REAL);
    for (long key = 0; key < Effort.of(50_000); key++) {
      map.put(key * key * key, key);
    }
    Map<Long, Long> copy = Streams.copy(map);
    subject.checkSequential(copy);
    assertEquals(map, copy);
  }

  @Test
  void valueThatRefersToItsOwnMapSurvives() throws Exception {
    Map<String, Object> map = map();
    map.put("self", new Object[] {map});
    Map<String, Object> copy = Streams.copy(map);
    assertSame(copy, ((Object[]) copy.get("self"))[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void keysThatReferToTheirOwnSetsSurvive(int count) throws Exception {
    List<Peer> peers = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      peers.add(new Peer("peer" + index, subject.set(ByName.INSTANCE, Subject.REAL)));
    }
    peers.forEach(peer -> peer.known.addAll(peers));
    Peer first = Streams.copy(peers.get(0));
    for (Peer peer : first.known) {
      assertEquals(count, peer.known.size());
      assertTrue(peer.known.containsAll(first.known));
      subject.check(peer.known);
    }
    assertTrue(first.known.remove(first));
  }

  @Test
  void formNamesNothingInternal() throws Exception {
    for (Object collection : hasOwnSet() ? List.of(map(), set()) : List.of(map())) {
      String text = new String(Streams.write(collection), ISO_8859_1);
      String others = text.replace(collection.getClass().getName(), "");
      assertFalse(others.replace("unlatched.keys.", "").contains("unlatched"), text);
    }
  }

  @Test
  void everyTruncatedStreamIsRefused() throws Exception {
    for (Object collection : List.of(map(), set())) {
      byte[] whole = Streams.write(collection);
      for (int length = 0; length < whole.length; length++) {
        byte[] part = Arrays.copyOf(whole, length);
        assertThrows(IOException.class, () -> Streams.read(part));
      }
    }
  }

  @Test
  void unknownVersionIsRefusedByName() throws Exception {
    String text = new String(Streams.write(map()), ISO_8859_1);
    assertRefused(
        "version 9", text.replaceFirst("(w[\4\6]\0\0\0)[\1\2]", "$1\11").getBytes(ISO_8859_1));
  }

  @Test
  void nullValueIsRefusedByName() throws Exception {
    assertRefused("value is null", Streams.write(map(), object -> swap(object, 2, null)));
  }

  @Test
  void repeatedKeyKeepsItsLastValue() throws Exception {
    Map<String, Object> map = map();
    List<String> order = List.copyOf(map.keySet());
    Map<String, Object> copy =
        Streams.read(Streams.write(map, object -> swap(object, order.get(2), order.get(0))));
    assertEquals(
        Map.of(order.get(0), map.get(order.get(2)), order.get(1), map.get(order.get(1))), copy);
    subject.check(copy);
  }

  @Test
  void keyThatIsMovedOnAfterItWasWrittenIsReadOnce() throws Exception {
    Set<Key> set = subject.set(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 300).forEach(id -> set.add(new Key(id)));
    List<Key> written = new ArrayList<>();
    byte[] stream =
        Streams.write(
            set,
            object -> {
              if (object instanceof Key && written.add((Key) object) && written.size() == 100) {
                for (Key key : written.subList(0, 50)) {
                  set.remove(key);
                  key.id += 1000;
                  set.add(key);
                }
              }
              return object;
            });
    Set<Key> copy = Streams.read(stream);
    assertEquals(300, copy.size());
    IntStream.range(0, 300).forEach(id -> assertTrue(copy.contains(new Key(id))));
    subject.check(copy);
  }

  @Test
  void streamOpensWhicheverStepOfItsWritingAKeyLeavesAndReturns() throws Exception {
    for (String key : ENTRIES.keySet()) {
      boolean wasInterrupted = true;
      for (int step = 0; wasInterrupted; step++) {
        Map<String, Object> map = map();
        byte[][] stream = {null};
        wasInterrupted =
            Steps.interrupt(step, () -> map.put(key, map.remove(key)), () -> stream[0] = form(map));
        Map<String, Object> copy = Streams.read(stream[0]);
        copy.putIfAbsent(key, ENTRIES.get(key));
        assertEquals(ENTRIES, copy);
      }
    }
  }

  @Test
  void ownersChangesWhileItIsReadStand() throws Exception {
    Edit<Map<String, Object>> edit =
        map -> {
          map.remove("ant");
          map.put("dog", 4);
          map.put("bee", 20);
        };
    Map<String, Object> copy = Streams.copy(new Editor<>(map(), edit)).held;
    assertEquals(Map.of("bee", 20, "cat", 3, "dog", 4), copy);
    subject.check(copy);
    assertEquals(Map.of(), Streams.copy(new Editor<>(map(), Map::clear)).held);
  }

  @Test
  void ownerCanTakeAKeyOutChangeItAndAddItAgain() throws Exception {
    Set<Key> set = subject.set(Key.ENCODING, Subject.REAL);
    IntStream.range(0, 5).forEach(id -> set.add(new Key(id)));
    Edit<Set<Key>> edit =
        keys -> {
          Key least = keys.stream().min(Key::compareTo).orElseThrow();
          keys.remove(least);
          least.id = 100;
          keys.add(least);
        };
    Set<Key> copy = Streams.copy(new Editor<>(set, edit)).held;
    assertEquals(Set.of(new Key(1), new Key(2), new Key(3), new Key(4), new Key(100)), copy);
    assertTrue(copy.contains(new Key(100)));
    subject.check(copy);
  }

  @Test
  void repeatedKeyThatItsOwnerRemovesStaysAway() throws Exception {
    Object owner = new Editor<>(set(), keys -> keys.remove("ant"));
    Editor<Set<String>> copy =
        Streams.read(Streams.write(owner, object -> swap(object, "bee", "ant")));
    assertEquals(Set.of("cat"), copy.held);
  }

  @Test
  void ownersChangesStandBesideKeysThatAreUnfinished() throws Exception {
    Set<Peer> set = subject.set(ByName.INSTANCE, Subject.REAL);
    Edit<Set<Peer>> edit =
        peers -> {
          assertTrue(peers.remove(new Peer("expired", Set.of())));
          peers.add(new Peer("fresh", Set.of()));
        };
    // The two are still without their names when the editor has the set.
    Peer inner = new Peer("inner", Set.of());
    Peer outer = new Peer("outer", Set.of());
    outer.attachment = inner;
    inner.attachment = new Editor<>(set, edit);
    set.addAll(List.of(outer, inner, new Peer("expired", Set.of()), new Peer("kept", Set.of())));
    Set<?> copy = (Set<?>) ((Editor<?>) ((Peer) Streams.copy(outer).attachment).attachment).held;
    assertEquals(4, copy.size());
    for (String name : List.of("fresh", "inner", "kept", "outer")) {
      assertTrue(copy.contains(new Peer(name, Set.of())), name);
    }
    subject.check(copy);
  }

  @Test
  void internalMarkerInPlaceOfDataIsRefusedByName() throws Exception {
    for (Object datum : dataOfView()) {
      for (Object marker : Expected.values()) {
        assertRefused("marker", Streams.write(view(), object -> swap(object, datum, marker)));
      }
    }
    if (!hasOwnSet()) {
      Object empty = subject.set(KeyEncoding.forStrings(), Subject.REAL);
      assertRefused("marker", Streams.write(empty, object -> swap(object, true, Expected.PRESENT)));
    }
  }

  @Test
  void objectThatHoldsACollectionCanUseItWhileBeingRead() throws Exception {
    assertEquals(ENTRIES, Streams.copy(new Reader(map())).seen);
  }

  /** Returns a view of {@link #map} that serializes. */
  abstract Object view();

  /** Returns a key, a value and any bounds that the stream of that view has. */
  abstract List<Object> dataOfView();

  /** A map with no set class of its own makes its sets as views of its keys. */
  private boolean hasOwnSet() {
    return set().getClass().getPackage() == map().getClass().getPackage();
  }

  private String setName() {
    return hasOwnSet()
        ? set().getClass().getSimpleName()
        : map().getClass().getSimpleName() + "-keys";
  }

  static Object swap(Object object, Object original, Object replacement) {
    return original.equals(object) ? replacement : object;
  }

  private static byte[] form(Object object) {
    try {
      return Streams.write(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void assertRefused(String cause, byte[] stream) {
    String message =
        assertThrows(InvalidObjectException.class, () -> Streams.read(stream)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  Map<String, Object> map() {
    Map<String, Object> map = subject.map(KeyEncoding.forStrings(), Subject.REAL);
    map.putAll(ENTRIES);
    return map;
  }

  Set<String> set() {
    Set<String> set = subject.set(KeyEncoding.forStrings(), Subject.REAL);
    set.addAll(ENTRIES.keySet());
    return set;
  }

  static final class Reader implements Serializable {
    private static final long serialVersionUID = 1;
    final Map<String, Object> map;
    transient Map<String, Object> seen;

    Reader(Map<String, Object> map) {
      this.map = map;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      seen = new HashMap<>(map);
    }
  }

  private interface Edit<T> extends Consumer<T>, Serializable {}

  /** Changes what it holds while it is being read. */
  private static final class Editor<T> implements Serializable {
    private static final long serialVersionUID = 1;
    final T held;
    final Edit<T> edit;

    Editor(T held, Edit<T> edit) {
      this.held = held;
      this.edit = edit;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      edit.accept(held);
    }
  }

  /** Its name is still null while its set is being read. */
  private static final class Peer implements Comparable<Peer>, Serializable {
    private static final long serialVersionUID = 1;

    final Set<Peer> known;
    final String name;
    Object attachment;

    Peer(String name, Set<Peer> known) {
      this.name = name;
      this.known = known;
    }

    @Override
    public int compareTo(Peer other) {
      return name.compareTo(other.name);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Peer && Objects.equals(name, ((Peer) other).name);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(name);
    }
  }

  private enum ByName implements KeyEncoding<Peer> {
    INSTANCE;

    @Override
    public int length(Peer key) {
      return key.name == null ? 0 : key.name.length();
    }

    @Override
    public int byteAt(Peer key, int index) {
      return key.name.charAt(index);
    }
  }
}
