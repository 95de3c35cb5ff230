package io.github.unlatched.internal.queue;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.prefixes.Prefixes;
import io.github.unlatched.internal.serial.Arrivals;
import io.github.unlatched.internal.serial.Validations.Pass;
import io.github.unlatched.internal.tree.SkipTree;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements read for a priority queue. None repeats another, and ties keep their order. */
public final class QueueArrivals<E> extends Arrivals<E, Boolean> {
  private final SkipTree<E, Boolean> tree;

  public QueueArrivals(SkipTree<E, Boolean> tree) {
    this.tree = tree;
  }

  /** Trusts the stream's order for now, since the elements may be unfinished. */
  @Override
  protected void loadEarly() {
    try {
      OrderedStore.Loader<E, Boolean> loader = tree.loader();
      arrived.forEach(entry -> loader.add(entry.getKey(), true));
      loader.finish();
    } catch (RuntimeException unfinishedElement) {
      heldBack.addAll(arrived);
    }
  }

  @Override
  protected boolean tryLoad(Map.Entry<E, Boolean> entry) {
    Ties.add(tree, entry.getKey());
    return true;
  }

  @Override
  protected List<Map.Entry<E, Boolean>> present() {
    return List.of();
  }

  /** An encoding's prefixes may have been taken from unfinished elements. */
  @Override
  protected boolean settle(Pass pass) {
    if (isInOrder() && heldBack.isEmpty() && !Prefixes.comeFromAnEncoding(tree.comparator())) {
      return true;
    }
    // Throws before any is let in, since ties keep their order only if all go in together.
    heldBack.forEach(
        entry -> EndOfTies.isBelow(tree.comparator(), entry.getKey(), heldBack.get(0).getKey()));
    List<E> present = new ArrayList<>();
    for (E head = poll(); head != null; head = poll()) {
      present.add(head);
    }
    release(entry -> true).forEach(this::place);
    present.forEach(element -> place(Map.entry(element, true)));
    return true;
  }

  private boolean isInOrder() {
    E previous = null;
    for (Iterator<E> elements = new QueueIterator<>(tree); elements.hasNext(); ) {
      E element = elements.next();
      if (EndOfTies.isBelow(tree.comparator(), element, previous == null ? element : previous)) {
        return false;
      }
      previous = element;
    }
    return true;
  }

  private @Nullable E poll() {
    return OrderedStore.keyOrNull(tree.pollEnd(1, null));
  }
}
