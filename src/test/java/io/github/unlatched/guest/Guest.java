package io.github.unlatched.guest;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.expander.WaitFreeQueue;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter.Status;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * An application whose classes the library's loader cannot see. Tests load it apart, so it uses
 * only the JDK and the public API. Each public method throws if its check fails.
 */
public final class Guest {
  private static final Item ONE = new Item(1);
  private static final Item TWO = new Item(2);
  private static final List<Item> ITEMS = List.of(ONE, TWO, new Item(3));
  private static final KeyEncoding<Item> BUILT =
      KeyEncoding.comparingInt((ToIntFunction<Item> & Serializable) item -> item.id).reversed();
  private static final Comparator<Item> LAMBDA =
      (Comparator<Item> & Serializable) (left, right) -> right.id - left.id;

  private Guest() {}

  /** Reads often enough for reflection to generate its accessors. */
  public static void readsCollections() throws Exception {
    for (int round = 0; round < 20; round++) {
      for (Object collection : collections()) {
        checkCopy(collection);
      }
    }
  }

  public static void readsViews() throws Exception {
    for (Object view : views()) {
      checkCopy(view);
    }
  }

  public static void readsOrders() throws Exception {
    for (Comparator<Item> order : List.of(BUILT, BUILT.thenComparing(LAMBDA))) {
      check(copy(order).compare(ONE, TWO) > 0, "the order has changed");
    }
    check(copy(KeyEncoding.forStrings()) == KeyEncoding.forStrings(), "the encoding is another");
  }

  /** Inside a collection, with the JDK's in between, are all the others and a proxy. */
  public static void readsWhatIsNested() throws Exception {
    Map<String, Object> outer = new ConcurrentSkipTreeMap<>();
    outer.put("collections", new HashMap<>(Map.of(ONE, collections())));
    outer.put("views", views());
    outer.put(
        "proxy",
        Proxy.newProxyInstance(Guest.class.getClassLoader(), new Class<?>[] {Tag.class}, ONE));
    checkCopy(outer);
  }

  public static void keepsItsFilter() throws Exception {
    for (Object collection : collections()) {
      ObjectInputStream in = new ObjectInputStream(written(collection));
      in.setObjectInputFilter(
          info -> info.serialClass() == Item.class ? Status.REJECTED : Status.UNDECIDED);
      checkRefused(in, InvalidClassException.class);
    }
  }

  public static void keepsItsResolver() throws Exception {
    for (Object collection : collections()) {
      checkRefused(
          new ObjectInputStream(written(collection)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type)
                throws IOException, ClassNotFoundException {
              if (type.getName().equals(Item.class.getName())) {
                throw new ClassNotFoundException(type.getName());
              }
              return super.resolveClass(type);
            }
          },
          ClassNotFoundException.class);
    }
  }

  private static List<Object> collections() {
    return List.of(
        fill(new ConcurrentSkipListMap<>(LAMBDA)),
        fill(new ConcurrentSkipTreeMap<>()),
        fill(new ConcurrentSkipTreeMap<>(LAMBDA)),
        fill(new ConcurrentSkipTreeSet<>(BUILT.thenComparing(LAMBDA))),
        fill(new ConcurrentBurstTrieMap<>(BUILT)),
        fill(new ConcurrentBurstTrieSet<>(BUILT)),
        fill(new ConcurrentResizableHashMap<>()),
        fill(new ConcurrentResizableHashSet<>()),
        fill(new ConcurrentHashTrieMap<>()),
        fill(new WaitFreeHashMap<>()),
        fill(new ConcurrentPriorityQueue<>(LAMBDA)),
        fill(new WaitFreeQueue<>()));
  }

  private static List<Object> views() {
    List<Object> views = new ArrayList<>();
    for (NavigableMap<Item, Item> map :
        List.<NavigableMap<Item, Item>>of(
            new ConcurrentSkipTreeMap<>(), new ConcurrentBurstTrieMap<>(BUILT))) {
      fill(map);
      views.addAll(List.of(map.headMap(TWO), map.tailMap(TWO), map.descendingMap()));
    }
    for (NavigableSet<Item> set :
        List.<NavigableSet<Item>>of(
            new ConcurrentSkipTreeSet<>(), new ConcurrentBurstTrieSet<>(BUILT))) {
      fill(set);
      views.addAll(List.of(set.headSet(TWO), set.descendingSet()));
    }
    for (Map<Item, Item> map :
        List.<Map<Item, Item>>of(
            new ConcurrentResizableHashMap<>(),
            new ConcurrentHashTrieMap<>(),
            new WaitFreeHashMap<>())) {
      map.put(ONE, TWO);
      views.addAll(List.of(map.keySet(), map.values(), map.entrySet()));
    }
    views.add(new ConcurrentHashTrieMap<String, Item>().keySet(ONE));
    views.add(fill(WaitFreeHashMap.newKeySet()));
    return views;
  }

  private static Object fill(Map<Item, Item> map) {
    ITEMS.forEach(item -> map.put(item, item));
    return map;
  }

  private static Object fill(Collection<Item> collection) {
    collection.addAll(ITEMS);
    return collection;
  }

  private static void checkCopy(Object original) throws Exception {
    String found = describe(copy(original));
    check(found.equals(describe(original)), found + " is not " + describe(original));
  }

  /** Lists the contents, sorted where their order differs between instances. */
  private static String describe(Object object) {
    Object contents = object instanceof Map ? ((Map<?, ?>) object).entrySet() : object;
    if (contents instanceof Collection) {
      List<String> parts =
          ((Collection<?>) contents).stream().map(Guest::describe).collect(Collectors.toList());
      if (contents instanceof Set
          && !(object instanceof NavigableMap || object instanceof NavigableSet)) {
        parts.sort(null);
      }
      return parts.toString();
    } else if (contents instanceof Map.Entry) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) contents;
      return describe(entry.getKey()) + "=" + describe(entry.getValue());
    }
    return object instanceof Item || object instanceof Tag ? "own " + object : object.toString();
  }

  private static void checkRefused(ObjectInputStream in, Class<? extends Exception> expected) {
    try {
      throw new AssertionError("read " + in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      check(e.getClass() == expected, e.toString());
    }
  }

  private static void check(boolean holds, String complaint) {
    if (!holds) {
      throw new AssertionError(complaint);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T object) throws IOException, ClassNotFoundException {
    return (T) new ObjectInputStream(written(object)).readObject();
  }

  private static ByteArrayInputStream written(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** The interface of a proxy. */
  public interface Tag {}

  private static final class Item implements Comparable<Item>, InvocationHandler, Serializable {
    private static final long serialVersionUID = 1;
    final int id;

    Item(int id) {
      this.id = id;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
      return method.invoke(this, arguments);
    }

    @Override
    public int compareTo(Item other) {
      return Integer.compare(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Item && id == ((Item) other).id;
    }

    @Override
    public int hashCode() {
      return id;
    }

    @Override
    public String toString() {
      return "item " + id;
    }
  }
}
