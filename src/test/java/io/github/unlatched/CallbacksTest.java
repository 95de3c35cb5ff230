package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.HashedOwner;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.Streams;
import io.github.unlatched.testing.ViewCalls;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotActiveException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an owner's {@code registerValidation} callback finds. */
class CallbacksTest {
  private static final int[] PRIORITIES = {Integer.MIN_VALUE, -1, 0, 1, Integer.MAX_VALUE - 4};
  private static final KeyEncoding<Member> BY_NAME =
      KeyEncoding.comparingString((Function<Member, String> & Serializable) key -> key.name);
  private static final KeyEncoding<Member> BY_RANK =
      KeyEncoding.comparingInt((ToIntFunction<Member> & Serializable) key -> key.rank);

  @ParameterizedTest
  @EnumSource
  void keyThatWasStillBeingReadIsThere(Front front) throws Exception {
    for (int priority : PRIORITIES) {
      Member member = new Member("a");
      Object club =
          ViewCalls.fill(front.make(front.ours, BY_NAME), List.of(member, new Member("b")));
      member.club = new Owner(club, priority, read -> keysOf(read).size());
      assertEquals(2, ((Owner) Streams.copy(member).club).found, "priority " + priority);
    }
  }

  @Test
  void priorityQueueIsInOrder() throws Exception {
    for (int priority : PRIORITIES) {
      Member member = new Member("a");
      Queue<Member> queue = new ConcurrentPriorityQueue<>(BY_NAME);
      queue.addAll(List.of(member, new Member("b")));
      member.club = new Owner(queue, priority, read -> ((Queue<?>) read).peek() + "");
      assertEquals("a", ((Owner) Streams.copy(member).club).found);
    }
  }

  /** A view that the map's comparator holds is read before the map has a store. */
  @Test
  void viewThatWasReadBeforeItsCollectionWorks() throws Exception {
    for (int priority : PRIORITIES) {
      Member holder = new Member("holder");
      NavigableMap<String, String> map =
          new ConcurrentSkipTreeMap<>(
              KeyEncoding.comparingString(
                  (Function<String, String> & Serializable) key -> holder.name + key));
      map.putAll(Map.of("a", "1", "b", "2"));
      Owner owner = new Owner(map.headMap("b"), priority, Object::toString);
      holder.club = owner;
      assertEquals("{a=1}", ((Owner) Streams.copy(List.of(map, owner)).get(1)).found);
    }
  }

  @Test
  void brokenViewIsRefusedBeforeACallbackUsesIt() throws Exception {
    NavigableMap<String, String> map = new ConcurrentSkipTreeMap<>(Map.of("a", "1"));
    for (Object view : List.of(map.headMap("bound"), new WaitFreeHashMap<>().values())) {
      for (int priority : PRIORITIES) {
        byte[] bytes =
            Streams.write(
                new Owner(view, priority, Object::toString),
                part -> part instanceof HashedOwner ? null : part.equals("bound") ? 7 : part);
        assertThrows(InvalidObjectException.class, () -> Streams.read(bytes));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void callbackOfTheHighestPriorityCanFinishKeys(Front front) throws Exception {
    assertRanksSurvive(front.make(front.ours, BY_RANK), Integer.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1})
  void ordinaryCallbackCanTellApartKeysThatTie(int priority) throws Exception {
    assertRanksSurvive(new ConcurrentSkipListMap<>(BY_RANK), priority);
    assertRanksSurvive(new ConcurrentSkipTreeMap<>(BY_RANK), priority);
    assertRanksSurvive(
        new ConcurrentSkipTreeMap<>((Comparator<Member> & Serializable) BY_RANK::compare),
        priority);
  }

  @ParameterizedTest
  @EnumSource
  @SuppressWarnings("unchecked") // It holds drafts.
  void callbackOfPositivePriorityCanFinishKeys(Front front) throws Exception {
    for (KeyEncoding<Draft> order : Draft.ORDERS) {
      assertDraftsArePlaced(drafts -> ViewCalls.fill(front.make(front.ours, order), drafts));
      assertDraftsArePlaced(
          drafts -> {
            Object full = ViewCalls.fill(front.make(front.ours, order), drafts);
            if (!front.isOrdered()) {
              return keysOf(full);
            }
            return front.isMap()
                ? ((NavigableMap<Draft, ?>) full).subMap(drafts.get(0), true, drafts.get(39), true)
                : ((NavigableSet<Draft>) full).subSet(drafts.get(0), true, drafts.get(39), true);
          });
    }
  }

  @Test
  void callbackOfPositivePriorityCanFinishAQueuesElements() throws Exception {
    for (KeyEncoding<Draft> order : Draft.ORDERS) {
      for (Comparator<Draft> comparator :
          List.of(order, (Comparator<Draft> & Serializable) (a, b) -> order.compare(a, b))) {
        assertDraftsArePlaced(
            drafts -> {
              Queue<Draft> queue = new ConcurrentPriorityQueue<>(comparator);
              queue.addAll(drafts);
              return queue;
            });
      }
    }
  }

  @Test
  void tiesKeepTheirOrderInAQueueThatIsHalfFinished() throws Exception {
    List<Draft> drafts = Draft.finished(true);
    Queue<Draft> queue =
        new ConcurrentPriorityQueue<>(
            KeyEncoding.comparingInt((ToIntFunction<Draft> & Serializable) key -> key.rank / 100));
    queue.addAll(drafts);
    Look finishing =
        read -> {
          draftsOf(read).forEach(Draft::finish);
          return null;
        };
    List<Owner> owners =
        List.of(
            new Owner(queue, -1, read -> List.copyOf(keysOf(read))),
            new Owner(List.copyOf(drafts.subList(0, 20)), Integer.MAX_VALUE, finishing),
            new Owner(drafts, 1, finishing));
    assertEquals(drafts, Streams.copy(owners).get(0).found);
  }

  @Test
  void callbackFindsKeysThatTieInASkipTree() throws Exception {
    List<Member> members = List.of(new Member("a"), new Member("b"), new Member("c"));
    members.forEach(Member::rank);
    Look ranking =
        read -> {
          keysOf(read).forEach(member -> ((Member) member).rank());
          return null;
        };
    Object map = ViewCalls.fill(new ConcurrentSkipTreeMap<>(BY_RANK), members);
    assertEquals(members, List.copyOf(keysOf(Streams.copy(new Owner(map, 1, ranking)).owned)));

    Look rankingOne =
        read -> {
          ((Member) keysOf(read).iterator().next()).rank();
          return null;
        };
    List<Owner> owners =
        List.of(new Owner(map, Integer.MAX_VALUE, rankingOne), new Owner(map, 1, ranking));
    assertEquals(members, List.copyOf(keysOf(Streams.copy(owners).get(0).owned)));
  }

  /** The stream has the first key twice, and the callback removes it. */
  @ParameterizedTest
  @EnumSource
  void removalByACallbackStandsThoughTheKeyIsRepeated(Front front) throws Exception {
    for (int priority : PRIORITIES) {
      List<Member> members = List.of(new Member("a"), new Member("b"), new Member("c"));
      Object full = ViewCalls.fill(front.make(front.ours, BY_NAME), members);
      Owner owner = new Owner(full, priority, read -> keysOf(read).remove(new Member("a")));
      byte[] bytes = Streams.write(owner, part -> part == members.get(2) ? new Member("a") : part);
      assertEquals(List.of(members.get(1)), List.copyOf(keysOf(Streams.<Owner>read(bytes).owned)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void keysThatNoCallbackFinishesAreRefused(Front front) {
    Object full = ViewCalls.fill(front.make(front.ours, Draft.ORDERS.get(0)), Draft.finished(true));
    assertThrows(InvalidObjectException.class, () -> Streams.copy(new Owner(full, 1, read -> 0)));
  }

  /** A stream files an owner's callback by walking past all those of higher priority. */
  @Test
  void callbacksAboveTheOwnersDoNotGrowWithTheCollections() throws Exception {
    List<Object> views = new ArrayList<>();
    for (int count = 0; count < 100; count++) {
      views.add(new ConcurrentSkipTreeMap<>().descendingMap());
      views.add(new WaitFreeHashMap<>().keySet());
    }
    List<Integer> priorities = new ArrayList<>();
    new ObjectInputStream(new ByteArrayInputStream(Streams.write(views))) {
      @Override
      public void registerValidation(ObjectInputValidation callback, int priority)
          throws NotActiveException, InvalidObjectException {
        priorities.add(priority);
        super.registerValidation(callback, priority);
      }
    }.readObject();
    assertEquals(2, priorities.stream().filter(priority -> priority != 0).count());
  }

  @Test
  void streamThatGoesOnAfterARefusalStillCompletesCollections() throws Exception {
    Member member = new Member("a");
    member.club = ViewCalls.fill(new WaitFreeHashMap<>(), List.of(member, new Member("b")));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new Refuser(new WaitFreeHashMap<>()));
      out.reset();
      out.writeObject(member);
      out.reset();
      out.writeObject(member);
    }
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    assertThrows(InvalidObjectException.class, in::readObject);
    assertEquals(2, keysOf(((Member) in.readObject()).club).size());
    assertEquals(2, keysOf(((Member) in.readObject()).club).size());
  }

  private static void assertRanksSurvive(Object empty, int priority) throws Exception {
    List<Member> members = List.of(new Member("a"), new Member("b"), new Member("c"));
    members.forEach(Member::rank);
    Look ranking =
        read -> {
          ((List<?>) ((List<?>) read).get(1)).forEach(member -> ((Member) member).rank());
          return null;
        };
    Owner owner = new Owner(List.of(ViewCalls.fill(empty, members), members), priority, ranking);
    Collection<?> keys = keysOf(((List<?>) Streams.copy(owner).owned).get(0));
    assertEquals(
        List.of(),
        members.stream().filter(key -> !keys.contains(key)).collect(Collectors.toList()));
    assertFalse(keys.contains(new Member("d")));
  }

  /** One callback finishes the keys, and a later one counts them. */
  private static void assertDraftsArePlaced(Function<List<Draft>, Object> maker) throws Exception {
    for (int priority : new int[] {1, 1000, Integer.MAX_VALUE - 2, Integer.MAX_VALUE}) {
      for (boolean throwing : new boolean[] {false, true}) {
        List<Draft> drafts = Draft.finished(throwing);
        Object collection = maker.apply(drafts);
        Look finishing =
            read -> {
              draftsOf(read).forEach(Draft::finish);
              return null;
            };
        Look counting = read -> keysOf(read).size();
        Owner counter = new Owner(collection, -1, counting);
        Owner copy = Streams.copy(List.of(new Owner(drafts, priority, finishing), counter)).get(1);
        Collection<?> keys = keysOf(copy.owned);
        assertEquals(drafts.size(), copy.found);
        assertTrue(keys.containsAll(drafts));
        if (keys instanceof NavigableSet || keys instanceof Queue) {
          assertEquals(drafts, List.copyOf(keys));
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // Each test knows its own.
  private static Collection<Draft> draftsOf(Object collection) {
    return (Collection<Draft>) keysOf(collection);
  }

  private static Collection<?> keysOf(Object collection) {
    return collection instanceof Map
        ? ((Map<?, ?>) collection).keySet()
        : (Collection<?>) collection;
  }

  private interface Look extends Function<Object, Object>, Serializable {}

  private static final class Owner implements Serializable {
    private static final long serialVersionUID = 1;
    final Object owned;
    final int priority;
    final Look look;
    transient Object found;

    Owner(Object owned, int priority, Look look) {
      this.owned = owned;
      this.priority = priority;
      this.look = look;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      in.registerValidation(this::validate, priority);
    }

    private void validate() {
      found = look.apply(owned);
    }
  }

  private static final class Refuser implements Serializable {
    private static final long serialVersionUID = 1;
    final Object owned;

    Refuser(Object owned) {
      this.owned = owned;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      in.registerValidation(
          () -> {
            throw new InvalidObjectException("refused " + owned);
          },
          Integer.MAX_VALUE);
    }
  }

  /** Until it is finished it throws, or else is equal to every other. */
  private static final class Draft implements Serializable {
    private static final long serialVersionUID = 1;

    /** By the second, unfinished drafts neither all tie nor ascend. */
    static final List<KeyEncoding<Draft>> ORDERS =
        List.of(
            KeyEncoding.comparingInt((ToIntFunction<Draft> & Serializable) Draft::hashCode),
            KeyEncoding.comparingInt(
                (ToIntFunction<Draft> & Serializable) key -> 10 * key.hashCode() - key.id % 7));

    final int id;
    final boolean throwing;
    transient Integer rank;

    Draft(int id, boolean throwing) {
      this.id = id;
      this.throwing = throwing;
    }

    static List<Draft> finished(boolean throwing) {
      List<Draft> drafts = new ArrayList<>();
      for (int id = 1; id <= 40; id++) {
        drafts.add(new Draft(id, throwing));
      }
      drafts.forEach(Draft::finish);
      return drafts;
    }

    void finish() {
      rank = id;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Draft && hashCode() == other.hashCode();
    }

    @Override
    public int hashCode() {
      return rank == null && !throwing ? 0 : rank;
    }
  }

  /** It has no name while its club is being read, and no rank until it is given one. */
  private static final class Member implements Serializable {
    private static final long serialVersionUID = 1;
    final String name;
    Object club;
    transient int rank;

    Member(String name) {
      this.name = name;
    }

    void rank() {
      rank = name.charAt(0);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Member && name.equals(((Member) other).name);
    }

    @Override
    public int hashCode() {
      return name.hashCode() + rank;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
