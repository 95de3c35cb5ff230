package io.github.unlatched.internal;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a hashed map. Like the JDK's they can be added to, and write through. The name and
 * field of this class are serial form.
 */
public final class HashedEntries<K, V> extends EntrySet<K, V> implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashedOwner<K, V> owner;

  public HashedEntries(HashedOwner<K, V> owner) {
    this.owner = owner;
  }

  @Override
  HashedStore<K, V> map() {
    return owner.liveStore();
  }

  @Override
  Projection<K, V, Map.Entry<K, V>> projection() {
    return Projection.entriesWritingTo(map());
  }

  @Override
  public boolean add(Map.Entry<K, V> entry) {
    return map().put(entry.getKey(), entry.getValue()) == null;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return hasKey(element) && super.contains(element);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return hasKey(element) && super.remove(element);
  }

  private static boolean hasKey(@Nullable Object element) {
    return element instanceof Map.Entry && ((Map.Entry<?, ?>) element).getKey() != null;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    SerialForm.checkOwner(in, owner);
  }
}
