package io.github.unlatched.agent;

import io.github.unlatched.internal.SubSet;
import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.util.Comparator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** The map that the JDK's set would have under it, and that a stream of the set must have. */
final class SetStandIn<E> extends StandIn<E, Boolean> {
  private static final long serialVersionUID = 1;

  final transient ConcurrentSkipTreeSet<E> tree;

  SetStandIn(Comparator<? super E> order) {
    this(order, new ConcurrentSkipTreeSet<>(Orders.forTree(order)));
  }

  SetStandIn(Comparator<? super E> order, ConcurrentSkipTreeSet<E> tree) {
    super(order);
    this.tree = tree;
  }

  @Override
  OrderedStore<E, Boolean> store() {
    return ((SubSet<E>) tree.descendingSet()).map().store();
  }

  /** A set's tree has no entries to iterate. */
  @Override
  Object writeReplace() {
    ConcurrentSkipListMap<E, Boolean> full = new ConcurrentSkipListMap<>(comparator());
    tree.forEach(element -> full.put(element, true));
    return full;
  }

  /**
   * Returns a set of the JDK's over any map. No public constructor makes one, but its serial form
   * is just its map, for which a stream may substitute another.
   */
  static Object jdkSetOver(ConcurrentNavigableMap<?, Boolean> map) throws ObjectStreamException {
    try (ObjectInputStream in = new Substituting(emptySet(), map)) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw (ObjectStreamException)
          new InvalidObjectException("cannot make the JDK's set").initCause(failure);
    }
  }

  private static InputStream emptySet() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new ConcurrentSkipListSet<>());
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static final class Substituting extends ObjectInputStream {
    private final Object map;

    Substituting(InputStream bytes, Object map) throws IOException {
      super(bytes);
      this.map = map;
      enableResolveObject(true);
      setObjectInputFilter(any -> ObjectInputFilter.Status.ALLOWED); // The bytes are our own.
    }

    @Override
    protected Object resolveObject(Object read) {
      return read instanceof ConcurrentSkipListMap ? map : read;
    }
  }
}
