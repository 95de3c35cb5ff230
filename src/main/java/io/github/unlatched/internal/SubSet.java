package io.github.unlatched.internal;

import io.github.unlatched.internal.ordered.NavigableKeys;
import io.github.unlatched.internal.ordered.Sequence;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentNavigableMap;

/** A range of an ordered set, in either direction. The name of this class is serial form. */
public final class SubSet<E> extends NavigableKeys<E, Boolean> implements Serializable {
  private static final long serialVersionUID = 1;

  private transient SubMap<E, Boolean> map;

  /** Makes a view of the keys of a range. */
  public SubSet(SubMap<E, Boolean> map) {
    this.map = map;
  }

  @Override
  public SubMap<E, Boolean> map() {
    return map;
  }

  @Override
  protected Sequence<E, Boolean> source() {
    return map;
  }

  @Override
  protected NavigableSet<E> over(ConcurrentNavigableMap<E, Boolean> range) {
    return new SubSet<>((SubMap<E, Boolean>) range); // A range of a SubMap is one too.
  }

  @Override
  public boolean add(E element) {
    return map.putIfAbsent(element, true) == null;
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return removeEach(this, elements);
  }

  /** Always asks the set's order, where the inherited method sometimes asks the argument. */
  public static boolean removeEach(NavigableSet<?> set, Collection<?> elements) {
    boolean removed = false;
    for (Object element : elements) {
      removed |= set.remove(element);
    }
    return removed;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeVersion(out);
    out.writeObject(map);
  }

  @SuppressWarnings("unchecked") // A stream cannot vouch for type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    SerialForm.readVersion(in);
    map = new Source(in).read(SubMap.class, "range");
  }

  private void readObjectNoData() throws ObjectStreamException {
    throw SerialForm.noData();
  }
}
