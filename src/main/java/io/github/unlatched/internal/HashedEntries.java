package io.github.unlatched.internal;

import io.github.unlatched.internal.hashed.HashedBulk;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.views.EntrySet;
import io.github.unlatched.internal.views.Projection;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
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
  protected Map<K, V> map() {
    return owner.map();
  }

  @Override
  protected HashedStore<K, V> source() {
    return owner.liveStore();
  }

  @Override
  protected long likelySize() {
    return owner.mappingCount();
  }

  @Override
  protected Projection<K, V, Map.Entry<K, V>> projection() {
    return Projection.entriesWritingTo(map());
  }

  @Override
  public boolean add(Map.Entry<K, V> entry) {
    return source().put(entry.getKey(), entry.getValue()) == null;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return hasKey(element) && super.contains(element);
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return hasKey(element) && hasValue(element) && super.remove(element);
  }

  @Override
  public void forEach(Consumer<? super Map.Entry<K, V>> action) {
    spliterator().forEachRemaining(action);
  }

  @Override
  public boolean containsAll(Collection<?> elements) {
    return HashedBulk.containsAll(this, elements);
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return HashedBulk.removeAll(this, source(), elements);
  }

  private static boolean hasKey(@Nullable Object element) {
    return element instanceof Map.Entry && ((Map.Entry<?, ?>) element).getKey() != null;
  }

  private static boolean hasValue(@Nullable Object element) {
    return element instanceof Map.Entry && ((Map.Entry<?, ?>) element).getValue() != null;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Source.readFields(in);
    HashedOwner.checkLater(in, owner);
  }
}
