package io.github.unlatched.internal;

import io.github.unlatched.internal.hashed.HashedBulk;
import io.github.unlatched.internal.hashed.HashedStore;
import io.github.unlatched.internal.serial.Source;
import io.github.unlatched.internal.views.Values;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;

/** The values of a hashed map. The name and field of this class are serial form. */
public final class HashedValues<K, V> extends Values<K, V> implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashedOwner<K, V> owner;

  public HashedValues(HashedOwner<K, V> owner) {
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

  /** Refuses even an empty collection, as the JDK's view does. */
  @Override
  public boolean addAll(Collection<? extends V> values) {
    throw new UnsupportedOperationException("a value cannot be added without a key");
  }

  @Override
  public void forEach(Consumer<? super V> action) {
    spliterator().forEachRemaining(action);
  }

  @Override
  public boolean containsAll(Collection<?> elements) {
    return HashedBulk.containsAll(this, elements);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    Source.readFields(in);
    HashedOwner.checkLater(in, owner);
  }
}
