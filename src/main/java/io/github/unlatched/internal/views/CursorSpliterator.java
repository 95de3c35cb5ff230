package io.github.unlatched.internal.views;

import static io.github.unlatched.internal.store.Store.checkFunction;

import io.github.unlatched.internal.store.Cursor;
import java.util.Spliterator;
import java.util.function.Consumer;

/** The traversing half of a spliterator, over a cursor that opens at first use. */
public abstract class CursorSpliterator<K, V, T> implements Spliterator<T> {
  public final Projection<K, V, T> projection;

  public CursorSpliterator(Projection<K, V, T> projection) {
    this.projection = projection;
  }

  protected abstract Cursor<K, V> open();

  @Override
  public final boolean tryAdvance(Consumer<? super T> action) {
    checkFunction(action);
    Cursor<K, V> open = open();

    open.refresh();
    if (!open.hasEntry()) {
      return false;
    }
    T element = projection.of(open.key(), open.value());
    open.advance();
    action.accept(element);
    return true;
  }

  @Override
  public final void forEachRemaining(Consumer<? super T> action) {
    checkFunction(action);
    open().refresh();
    open().forEachRemaining((key, value) -> action.accept(projection.of(key, value)));
  }
}
