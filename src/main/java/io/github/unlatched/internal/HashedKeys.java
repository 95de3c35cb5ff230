package io.github.unlatched.internal;

import io.github.unlatched.internal.hashed.HashedBulk;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.store.Store;
import io.github.unlatched.internal.views.Projection;
import io.github.unlatched.internal.views.SetView;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The keys of a hashed collection. The name and fields of this class are serial form. */
public final class HashedKeys<K, V> extends SetView<K, V, K> implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashedOwner<K, V> owner;

  @SuppressWarnings("serial") // As serializable as the map's other values.
  private final @Nullable V mappedValue;

  /** Makes a view that cannot be added to. */
  public HashedKeys(HashedOwner<K, V> owner) {
    this.owner = owner;
    this.mappedValue = null;
  }

  /** Makes a view that adds keys with one value. */
  public HashedKeys(HashedOwner<K, V> owner, V mappedValue) {
    this.owner = owner;
    this.mappedValue = Store.checkValue(mappedValue);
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
  protected Projection<K, V, K> projection() {
    return Projection.keys();
  }

  @Override
  public boolean contains(Object key) {
    return map().containsKey(key);
  }

  @Override
  public boolean add(K key) {
    return source().putIfAbsent(key, valueForNewKeys()) == null;
  }

  @Override
  public boolean addAll(Collection<? extends K> keys) {
    valueForNewKeys(); // The JDK's view refuses even an empty collection.
    return super.addAll(keys);
  }

  @Override
  public boolean remove(Object key) {
    return map().remove(key) != null;
  }

  @Override
  public void forEach(Consumer<? super K> action) {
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

  private V valueForNewKeys() {
    if (mappedValue == null) {
      throw new UnsupportedOperationException("the view has no value to give a new key");
    }
    return mappedValue;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Source.readFields(in);
    SerialForm.checkNotInternal(mappedValue);
    HashedOwner.checkLater(in, owner);
  }
}
