package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.expander.WaitFreeQueue;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.skiptree.ConcurrentPriorityBlockingQueue;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.testing.Front;
import io.github.unlatched.testing.Manual;
import io.github.unlatched.testing.ViewCalls;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.Serializable;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.fory.Fory;
import org.apache.fory.config.ForyBuilder;
import org.apache.fory.logging.LoggerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

/**
 * What Jackson, Gson, Kryo and Fory do with each collection, and the migration guide's remedies.
 */
class FrameworksTest {
  private static final List<String> RISING = List.of("a", "b", "c");
  private static final List<String> FALLING = List.of("c", "b", "a");
  private static final Fory PLAIN_FORY = fory().build();
  private static final Fory MENDED_FORY = mendedFory();

  /** The ways to copy a collection of strings, as its own class. */
  enum Trip {
    JACKSON,
    GSON,
    KRYO,
    KRYO_COPY,
    FORY,
    FORY_COPY;

    Object copy(Object original) throws Exception {
      return copy(original, plainKryo());
    }

    Object copy(Object original, Kryo kryo) throws Exception {
      switch (this) {
        case JACKSON:
          ObjectMapper mapper = new ObjectMapper();
          return mapper.readValue(
              mapper.writeValueAsString(original), mapper.constructType(typeOf(original)));
        case GSON:
          return new Gson().fromJson(new Gson().toJson(original), typeOf(original));
        case KRYO:
          Output output = new Output(1024);
          kryo.writeClassAndObject(output, original);
          return kryo.readClassAndObject(new Input(output.toBytes()));
        case FORY:
          return PLAIN_FORY.deserialize(PLAIN_FORY.serialize(original));
        case FORY_COPY:
          return MENDED_FORY.copy(original);
        default:
          return kryo.copy(original);
      }
    }

    private static Type typeOf(Object collection) {
      Class<?> type = collection.getClass();
      Type[] strings =
          Collections.nCopies(type.getTypeParameters().length, String.class).toArray(new Type[0]);
      return strings.length == 0 ? type : TypeToken.getParameterized(type, strings).getType();
    }
  }

  @ParameterizedTest
  @EnumSource
  void classWithAPlainConstructorComesBackAsTheJdksDoes(Trip trip) throws Exception {
    for (Front front : Front.values()) {
      if (Front.orderType(front.ours) != KeyEncoding.class) {
        assertSurvives(trip, plainKryo(), front.make(front.ours, null), RISING);
      }
      if (front != Front.RESIZABLE_HASHED_SET) {
        assertSurvives(trip, plainKryo(), front.make(front.counterpart, null), RISING);
      }
    }
  }

  @Test
  void jsonIsThatOfTheJdksClass() throws Exception {
    for (Front front : Front.values()) {
      List<String> keys = front.isOrdered() ? RISING : List.of("a");
      Object ours = ViewCalls.fill(front.make(front.ours, KeyEncoding.forStrings()), keys);
      Object theirs = ViewCalls.fill(front.make(front.counterpart, KeyEncoding.forStrings()), keys);
      ObjectMapper mapper = new ObjectMapper();
      assertEquals(mapper.writeValueAsString(theirs), mapper.writeValueAsString(ours));
      assertEquals(new Gson().toJson(theirs), new Gson().toJson(ours));
    }
  }

  /** The guide warns of this. Kryo knows the JDK's sorted map by name, and no other of the four. */
  @ParameterizedTest
  @EnumSource(mode = Mode.MATCH_NONE, names = "FORY.*")
  void comparatorIsLostWithoutARemedy(Trip trip) throws Exception {
    Comparator<String> order = new Falling();
    assertNull(comparatorOf(trip.copy(new ConcurrentSkipTreeMap<>(order))));
    assertNull(comparatorOf(trip.copy(new ConcurrentSkipTreeSet<>(order))));
    assertNull(comparatorOf(trip.copy(new ConcurrentSkipListSet<>(order))));
    assertEquals(
        trip == Trip.KRYO || trip == Trip.KRYO_COPY,
        comparatorOf(trip.copy(new ConcurrentSkipListMap<>(order))) != null);
  }

  @ParameterizedTest
  @EnumSource(mode = Mode.MATCH_NONE, names = "FORY.*")
  void classWithoutAPlainConstructorFailsAloud(Trip trip) {
    List<Object> collections =
        new ArrayList<>(
            List.of(ConcurrentBurstTrieMap.forStrings(), ConcurrentBurstTrieSet.forStrings()));
    if (trip == Trip.KRYO || trip == Trip.KRYO_COPY) { // JSON names no class of a view.
      collections.add(ConcurrentHashMap.newKeySet());
      collections.add(ConcurrentHashTrieMap.newKeySet());
      collections.add(WaitFreeHashMap.newKeySet());
    }
    for (Object collection : collections) {
      ViewCalls.fill(collection, RISING);
      assertThrows(Exception.class, () -> trip.copy(collection), collection.getClass().getName());
    }
  }

  @ParameterizedTest
  @EnumSource
  void subclassThatFixesTheOrderKeepsIt(Trip trip) throws Exception {
    assertSurvives(trip, plainKryo(), new Ranking(), FALLING);
    assertSurvives(trip, plainKryo(), new Routes(), RISING);
    assertSurvives(trip, plainKryo(), new Ranks(), FALLING);
    assertSurvives(trip, plainKryo(), new Words(), RISING);
  }

  @ParameterizedTest
  @EnumSource(names = {"KRYO", "KRYO_COPY"})
  void kryoKeepsAnyOrderWithTheGuidesSerializers(Trip trip) throws Exception {
    Kryo kryo = plainKryo();
    kryo.register(ConcurrentSkipTreeMap.class, new SkipTreeMapSerializer());
    kryo.register(ConcurrentSkipTreeSet.class, new SkipTreeSetSerializer());
    assertSurvives(trip, kryo, new ConcurrentSkipTreeMap<>(new Falling()), FALLING);
    assertSurvives(trip, kryo, new ConcurrentSkipTreeSet<>(new Falling()), FALLING);
    assertSurvives(trip, kryo, new ConcurrentSkipTreeMap<>(), RISING);
    assertSurvives(trip, kryo, new ConcurrentSkipTreeSet<>(), RISING);
  }

  @ParameterizedTest
  @EnumSource
  void queuesComeBackInOrder(Trip trip) throws Exception {
    assertQueueSurvives(trip, plainKryo(), new ConcurrentPriorityQueue<>(), RISING);
    assertQueueSurvives(trip, plainKryo(), new ConcurrentPriorityBlockingQueue<>(), RISING);
    assertQueueSurvives(trip, plainKryo(), new WaitFreeQueue<>(), List.of("b", "c", "a"));
    boolean keepsOrder = trip == Trip.FORY || trip == Trip.FORY_COPY;
    assertQueueSurvives(
        trip,
        plainKryo(),
        new ConcurrentPriorityQueue<>(new Falling()),
        keepsOrder ? FALLING : RISING);
    assertQueueSurvives(trip, plainKryo(), new Agenda(), FALLING);
  }

  @ParameterizedTest
  @EnumSource(names = {"FORY", "FORY_COPY"})
  void foryKeepsEveryOrderAtAnySize(Trip trip) throws Exception {
    List<String> keys =
        IntStream.range(0, 1000).mapToObj(String::valueOf).collect(Collectors.toList());
    KeyEncoding<String> built =
        KeyEncoding.comparingString((Function<String, String> & Serializable) key -> key)
            .reversed();
    for (Front front : Front.values()) {
      for (KeyEncoding<String> order : List.of(KeyEncoding.forStrings(), built)) {
        Object original = ViewCalls.fill(front.make(front.ours, order), keys);
        Object copy = trip.copy(original);
        assertEquals(original, copy);
        ViewCalls.fill(copy, RISING);
        assertNotEquals(original, copy);
        assertEquals(copy, ViewCalls.fill(original, RISING));
        if (front.isOrdered()) {
          assertEquals(original.toString(), copy.toString());
        }
      }
    }
    assertSurvives(trip, plainKryo(), ConcurrentHashTrieMap.newKeySet(), RISING);
    assertSurvives(trip, plainKryo(), WaitFreeHashMap.newKeySet(), RISING);
  }

  @Test
  void viewsSurviveForysRoundTrip() throws Exception {
    ConcurrentSkipTreeMap<String, String> map = new ConcurrentSkipTreeMap<>();
    ConcurrentBurstTrieSet<String> set = ConcurrentBurstTrieSet.forStrings();
    ViewCalls.fill(map, RISING);
    ViewCalls.fill(set, RISING);
    assertEquals("{c=c, b=b}", Trip.FORY.copy(map.tailMap("b").descendingMap()).toString());
    assertEquals("[a, b]", Trip.FORY.copy(set.headSet("c")).toString());
  }

  @Test
  void mendedForyCopiesDeeplyKeepsCyclesAndStillSerializes() {
    Fory fory = ForyRemedy.mend(fory().withRefCopy(true).build());
    Map<String, Object> map = new WaitFreeHashMap<>();
    Queue<Object> queue = new WaitFreeQueue<>();
    map.put("queue", queue);
    queue.add(map);
    Map<String, Object> copy = fory.copy(map);
    assertNotSame(queue, copy.get("queue"));
    assertSame(copy, ((Queue<?>) copy.get("queue")).peek());
    for (Front front : Front.values()) {
      Object original = ViewCalls.fill(front.make(front.ours, KeyEncoding.forStrings()), RISING);
      assertEquals(original, fory.deserialize(fory.serialize(original)));
    }
  }

  @Test
  void guideShowsTheLinesThatRunHere() throws Exception {
    Manual.assertShowsLinesOf(
        "docs/frameworks.md", "frameworks", 5, FrameworksTest.class, ForyRemedy.class);
  }

  private static void assertSurvives(Trip trip, Kryo kryo, Object empty, List<String> order)
      throws Exception {
    Object original = ViewCalls.fill(empty, RISING);
    Object copy = trip.copy(original, kryo);
    assertEquals(original.getClass(), copy.getClass());
    assertEquals(original, copy);
    Set<?> keys = copy instanceof Map ? ((Map<?, ?>) copy).keySet() : (Set<?>) copy;
    if (keys instanceof SortedSet) {
      assertEquals(order, List.copyOf(keys));
    }
    keys.clear();
    assertEquals(
        3, original instanceof Map ? ((Map<?, ?>) original).size() : ((Set<?>) original).size());
  }

  private static void assertQueueSurvives(
      Trip trip, Kryo kryo, Queue<String> original, List<String> order) throws Exception {
    original.addAll(List.of("b", "c", "a"));
    Queue<?> copy = (Queue<?>) trip.copy(original, kryo);
    assertEquals(original.getClass(), copy.getClass());
    order.forEach(element -> assertEquals(element, copy.poll()));
    assertNull(copy.poll());
    assertEquals(3, List.copyOf(original).size());
  }

  private static Fory mendedFory() {
    Fory fory = ForyRemedy.mend(fory().build());
    ForyRemedy.copyMaps(fory, Ranking.class, map -> new Ranking());
    ForyRemedy.copyMaps(fory, Routes.class, map -> new Routes());
    ForyRemedy.copyCollections(fory, Ranks.class, set -> new Ranks());
    ForyRemedy.copyCollections(fory, Words.class, set -> new Words());
    ForyRemedy.copyCollections(fory, Agenda.class, queue -> new Agenda());
    return fory;
  }

  private static ForyBuilder fory() {
    LoggerFactory.disableLogging();
    return Fory.builder().requireClassRegistration(false).withCodegen(false);
  }

  private static Object comparatorOf(Object sorted) {
    return sorted instanceof SortedMap
        ? ((SortedMap<?, ?>) sorted).comparator()
        : ((SortedSet<?>) sorted).comparator();
  }

  private static Kryo plainKryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    return kryo;
  }

  /** An order that Kryo can make, which it cannot the JDK's reverse order. */
  public static class Falling implements Comparator<String> {
    @Override
    public int compare(String left, String right) {
      return right.compareTo(left);
    }
  }

  /** A skip tree that always has one order. */
  public static class Ranking extends ConcurrentSkipTreeMap<String, String> {
    public Ranking() {
      super(Comparator.reverseOrder());
    }
  }

  /** A burst trie that always has one encoding. */
  public static class Routes extends ConcurrentBurstTrieMap<String, String> {
    public Routes() {
      super(KeyEncoding.forStrings());
    }
  }

  /** The same remedy for the skip tree's set. */
  public static class Ranks extends ConcurrentSkipTreeSet<String> {
    public Ranks() {
      super(Comparator.reverseOrder());
    }
  }

  /** The same remedy for the burst trie's set. */
  public static class Words extends ConcurrentBurstTrieSet<String> {
    public Words() {
      super(KeyEncoding.forStrings());
    }
  }

  /** The same remedy for the priority queue. */
  public static class Agenda extends ConcurrentPriorityQueue<String> {
    public Agenda() {
      super(Comparator.reverseOrder());
    }
  }

  static class SkipTreeMapSerializer extends MapSerializer<SortedMap<?, ?>> {
    @Override
    protected void writeHeader(Kryo kryo, Output out, SortedMap<?, ?> map) {
      kryo.writeClassAndObject(out, map.comparator());
    }

    @Override
    protected SortedMap<?, ?> create(
        Kryo kryo, Input in, Class<? extends SortedMap<?, ?>> type, int size) {
      return new ConcurrentSkipTreeMap<>((Comparator<?>) kryo.readClassAndObject(in));
    }

    @Override
    protected SortedMap<?, ?> createCopy(Kryo kryo, SortedMap<?, ?> map) {
      return new ConcurrentSkipTreeMap<>(map.comparator());
    }
  }

  static class SkipTreeSetSerializer extends CollectionSerializer<SortedSet<?>> {
    @Override
    protected void writeHeader(Kryo kryo, Output out, SortedSet<?> set) {
      kryo.writeClassAndObject(out, set.comparator());
    }

    @Override
    protected SortedSet<?> create(
        Kryo kryo, Input in, Class<? extends SortedSet<?>> type, int size) {
      return new ConcurrentSkipTreeSet<>((Comparator<?>) kryo.readClassAndObject(in));
    }

    @Override
    protected SortedSet<?> createCopy(Kryo kryo, SortedSet<?> set) {
      return new ConcurrentSkipTreeSet<>(set.comparator());
    }
  }
}
