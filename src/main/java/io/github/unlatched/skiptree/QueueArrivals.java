package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.OrderedStore;
import io.github.unlatched.internal.runs.Prefixes;
import io.github.unlatched.internal.runs.Tie;
import io.github.unlatched.internal.serial.Arrivals;
import io.github.unlatched.internal.serial.Validations.Pass;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The elements read for a priority queue. None repeats another, and ties keep their order. */
final class QueueArrivals<E> extends Arrivals<E, Boolean> {
  private final SkipTree<E, Boolean> tree;

  QueueArrivals(SkipTree<E, Boolean> tree) {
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
    if (isInOrder() && heldBack.isEmpty() && !Prefixes.comeFromAnEncoding(tree.order)) {
      return true;
    }
    // Throws before any is let in, since ties keep their order only if all go in together.
    heldBack.forEach(entry -> Tie.isBelow(tree.order, entry.getKey(), heldBack.get(0).getKey()));
    List<E> present = new ArrayList<>();
    for (E head = Ties.pollIf(tree, null); head != null; head = Ties.pollIf(tree, null)) {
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
      if (Tie.isBelow(tree.order, element, previous == null ? element : previous)) {
        return false;
      }
      previous = element;
    }
    return true;
  }
}
