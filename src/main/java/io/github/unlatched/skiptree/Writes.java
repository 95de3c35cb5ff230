package io.github.unlatched.skiptree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.RunBuilder;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The changes to a leaf's entries. Each makes a new page from one that was read, and returns false
 * if that is no longer current, or cannot be written to yet.
 */
final class Writes {
  private Writes() {}

  /**
   * Sets a key's value, or removes the key if that is null. Most writes copy the middle of a leaf
   * and set nothing off, and this is all the code that is compiled into them.
   *
   * @param found what a search of the page gave
   */
  static boolean tryWrite(
      SkipTree<?, ?> tree, Node leaf, Page page, int found, Object key, @Nullable Object value) {
    int slot = found < 0 ? ~found : found;
    int growth = found < 0 ? 1 : value == null ? -1 : 0;
    if (!isReady(leaf, page) || (growth != 0 && !isPlain(tree, page, slot, growth, key))) {
      return tryAnyWrite(tree, leaf, page, found, key, value);
    } else if (growth == 0 && page.value(slot) == value) {
      // Linearization point. It copies nothing, but publishes what the caller did to the value.
      return leaf.swap(page, page);
    } else if (!tryInstall(tree, leaf, page, (Page) page.edited(slot, growth, key, value))) {
      return false;
    } else if (growth != 0) {
      VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
      page.noteRemoval(slot, slot - growth);
      tree.count(growth);
    }
    return true;
  }

  /** Gives a slot another value. */
  static boolean tryReplace(SkipTree<?, ?> tree, Node leaf, Page page, int slot, Object value) {
    return makeReady(tree, leaf, page)
        && tryInstall(tree, leaf, page, (Page) page.withValue(slot, value));
  }

  /** Inserts an entry, and splits the leaf if it is full. */
  private static boolean tryInsert(
      SkipTree<?, ?> tree, Node leaf, Page page, int slot, Object key, Object value) {
    if (!makeReady(tree, leaf, page)) {
      return false;
    }
    int end = slot == page.to ? 1 : (slot == page.from && tree.isHead(leaf)) ? -1 : 0;
    Page edited = inserted(tree, page, slot, key, value);
    Page installed = Splits.fit(tree, leaf, edited, end);
    if (!tryInstall(tree, leaf, page, installed)) {
      return false;
    }
    tree.count(1);
    if (installed != edited) {
      Upkeep.afterChange(tree, leaf, page, edited, installed);
    }
    if (end != 0 && end != tree.trend) {
      tree.trend = (byte) end;
    }
    return true;
  }

  /** Removes the slots from {@code start} to {@code end - 1}. */
  static boolean tryRemove(SkipTree<?, ?> tree, Node leaf, Page page, int start, int end) {
    if (!makeReady(tree, leaf, page)) {
      return false;
    }
    boolean isAtEnd =
        (start == page.from && tree.isHead(leaf)) || (end == page.to && page.next == null);
    // A snapshot may come to hold any page of a tree with a timeline, so no slot may be cleared.
    boolean narrows = isAtEnd && tree.timeline() == null && SharedSlots.canNarrow(page, start, end);
    Page edited = narrows ? SharedSlots.narrow(page, start, end) : (Page) page.without(start, end);
    Page installed = (edited.size() == 0 && page.next != null) ? Page.dead(page.next) : edited;
    if (!leaf.replace(tree, page, installed)) { // Linearization point.
      if (isAtEnd) {
        Crowding.afterLossAtAnEnd(tree);
      } else {
        Crowding.afterLoss(tree, leaf, page);
      }
      return false;
    }
    // Plain writes follow: to the slots, and by the user to the keys. Whoever sees one must find
    // the page replaced.
    VarHandle.storeStoreFence();
    page.noteRemoval(start, end);
    if (narrows) {
      SharedSlots.clear(page, start, end);
    }
    tree.count(start - end);
    if (page.next != null && (end == page.to || edited.size() < Shape.min(tree, 0))) {
      Upkeep.afterChange(tree, leaf, page, edited, installed);
    }
    return true;
  }

  /** Tells whether an insertion or removal leaves the leaf's ends alone and its size in bounds. */
  private static boolean isPlain(SkipTree<?, ?> tree, Page page, int slot, int growth, Object key) {
    return slot > page.from
        && (growth > 0
            ? (slot < page.to && page.size() < tree.maxLeaf && page.fits(key))
            : (slot < page.to - 1 && page.size() > Shape.min(tree, 0)));
  }

  /** Does the same for any write at all. */
  static boolean tryAnyWrite(
      SkipTree<?, ?> tree, Node leaf, Page page, int found, Object key, @Nullable Object value) {
    return OutOfLine.ask(
        new BooleanSupplier() {
          @Override
          public boolean getAsBoolean() {
            if (value == null) {
              return tryRemove(tree, leaf, page, found, found + 1);
            }
            return found >= 0
                ? tryReplace(tree, leaf, page, found, value)
                : tryInsert(tree, leaf, page, ~found, key, value);
          }
        });
  }

  private static Page inserted(SkipTree<?, ?> tree, Page page, int slot, Object key, Object value) {
    if (page.fits(key)) {
      return (Page) page.with(slot, key, value);
    }
    // In an empty tree nothing else would find out that the key cannot be compared.
    Order.compare(tree.order, key, key);
    RunBuilder builder = new RunBuilder(tree.order, tree.hasValues, page.size() + 1);
    return page.holding(
        builder.add(page, page.from, slot).add(key, value).add(page, slot, page.to).build());
  }

  private static boolean isReady(Node leaf, Page page) {
    return page.isWritable() && leaf.heat < Crowding.HOT;
  }

  /** Tells whether a page may be written to; if not, helps with what is in the way. */
  private static boolean makeReady(SkipTree<?, ?> tree, Node leaf, Page page) {
    if (isReady(leaf, page)) {
      return true;
    } else if (page.isWritable()) {
      OutOfLine.run(() -> Crowding.relieve(tree, leaf, page));
    } else {
      Helping.finish(tree, leaf); // Help, never wait.
    }
    return false;
  }

  private static boolean tryInstall(SkipTree<?, ?> tree, Node leaf, Page page, Page installed) {
    if (!leaf.replace(tree, page, installed)) { // Linearization point.
      Crowding.afterLoss(tree, leaf, page);
      return false;
    } else if ((leaf.heat | leaf.warmth) != 0) {
      Crowding.afterWin(tree, leaf);
    }
    return true;
  }
}
