package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.Box;
import io.github.unlatched.internal.runs.EncodedKey;
import io.github.unlatched.internal.runs.Order;
import io.github.unlatched.internal.runs.RunBuilder;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The changes to a leaf's entries. Each makes a new page from one that was read, and returns false
 * if that is no longer current, or had first to be made ready: by helping, or by taking out a box.
 */
final class Writes {
  private Writes() {}

  /**
   * Sets a key's value, or removes the key if that is null. Most writes go to a box, or copy the
   * middle of a leaf and set nothing off, and this is all the code that is compiled into them.
   *
   * @param found what a search of the page gave
   * @param key the key, which may be encoded
   * @param current the value that was read there
   */
  static boolean tryWrite(
      Node leaf,
      Page page,
      int found,
      Object key,
      @Nullable Object current,
      @Nullable Object value) {
    Box box = page.box(found);
    if (box != null) {
      // Linearization point, if the CAS succeeds.
      return (value != null && box.tryReplace(current, value))
          || ((value == null || box.isFixed()) && tryAnyWrite(leaf, page, found, key, value));
    }
    int slot = found < 0 ? ~found : found;
    int growth = found < 0 ? 1 : value == null ? -1 : 0;
    if (!isReady(leaf, page) || !isPlain(leaf, page, slot, growth, key)) {
      return tryAnyWrite(leaf, page, found, key, value);
    } else if (current == value) {
      // Linearization point. It copies nothing, but publishes what the caller did to the value.
      return leaf.swap(page, page);
    }
    int birth = growth > 0 ? leaf.trunk.tree.birthIn(page) : 0;
    if (!tryInstall(leaf, page, (Page) page.edited(slot, growth, key, value, birth))) {
      return false;
    }
    if (growth != 0) {
      VarHandle.storeStoreFence(); // The user may go on to change a key that this has removed.
      leaf.trunk.count(growth);
    }
    Boxing.count(leaf, growth);
    return true;
  }

  /** Gives a slot another value. */
  static boolean tryReplace(Node leaf, Page page, int slot, Object value) {
    return makeReady(leaf, page)
        && leaf.makeUnboxed(page, slot, slot + 1)
        && tryInstall(leaf, page, Boxing.withValue(leaf, page, slot, value));
  }

  /** Inserts an entry, and splits the leaf if it is full. */
  private static boolean tryInsert(Node leaf, Page page, int slot, Object key, Object value) {
    if (!makeReady(leaf, page)) {
      return false;
    }
    int end = slot == page.to ? 1 : (slot == page.from && leaf == leaf.trunk.head()) ? -1 : 0;
    Page edited = inserted(leaf.trunk, page, slot, key, value);
    Page installed = Splits.fit(leaf, edited, end);
    if (!tryInstall(leaf, page, installed)) {
      return false;
    }
    leaf.trunk.count(1);
    if (installed != edited) {
      Upkeep.afterChange(leaf, page, edited, installed);
    }
    if (end != 0 && end != leaf.trunk.trend) {
      leaf.trunk.trend = (byte) end;
    }
    return true;
  }

  /** Removes the slots from {@code start} to {@code end - 1}. */
  static boolean tryRemove(Node leaf, Page page, int start, int end) {
    if (!makeReady(leaf, page) || !leaf.makeUnboxed(page, start, end)) {
      return false;
    }
    boolean isAtEnd =
        (start == page.from && leaf == leaf.trunk.head()) || (end == page.to && page.next == null);

    boolean narrows =
        isAtEnd
            && leaf.trunk.versions().mayChangeOldPages()
            && SharedSlots.canNarrow(page, start, end);
    Page edited = narrows ? SharedSlots.narrow(page, start, end) : (Page) page.without(start, end);
    Page installed = (edited.size() == 0 && page.next != null) ? Page.dead(page.next) : edited;
    if (!leaf.replace(page, installed)) { // Linearization point.
      if (isAtEnd) {
        Crowding.afterLossAtAnEnd(leaf.trunk);
      } else {
        Crowding.afterLoss(leaf, page);
      }
      return false;
    }

    // Plain writes follow: to the slots, and by the user to the keys. Whoever sees one must find
    // the page replaced.
    VarHandle.storeStoreFence();
    if (narrows && page.isDraining()) {
      SharedSlots.clear(page, start, end);
    }
    leaf.trunk.count(start - end);
    // A queue is about to empty its first leaf anyway, so that is not joined.
    boolean isSmall = !isAtEnd && edited.size() < leaf.trunk.minSize(0);
    if (page.next != null && (end == page.to || isSmall)) {
      Upkeep.afterChange(leaf, page, edited, installed);
    }
    return true;
  }

  /** Tells whether a write makes no box, and leaves the ends alone and the size in bounds. */
  private static boolean isPlain(Node leaf, Page page, int slot, int growth, Object key) {
    Trunk trunk = leaf.trunk;
    if (growth == 0) {
      return !Boxing.isDue(leaf);
    }
    return (slot > page.from || leaf != trunk.head())
        && (growth > 0
            ? (slot < page.to && page.size() < trunk.maxLeaf && page.fits(key))
            : (slot < page.to - 1 && page.size() > trunk.minSize(0)));
  }

  /** Does the same for any write at all. */
  static boolean tryAnyWrite(Node leaf, Page page, int found, Object key, @Nullable Object value) {
    return OutOfLine.ask(
        new BooleanSupplier() {
          @Override
          public boolean getAsBoolean() {
            if (value == null) {
              return tryRemove(leaf, page, found, found + 1);
            }
            return found >= 0
                ? tryReplace(leaf, page, found, value)
                : tryInsert(leaf, page, ~found, EncodedKey.plain(key), value);
          }
        });
  }

  private static Page inserted(Trunk trunk, Page page, int slot, Object key, Object value) {
    int birth = trunk.tree.birthIn(page);
    if (page.fits(key)) {
      return (Page) page.with(slot, key, value, birth);
    }
    // In an empty tree nothing else would find out that the key cannot be compared.
    Order.compare(trunk.order, key, key);
    RunBuilder builder = trunk.builder(trunk.tree.hasValues, page.size() + 1);
    return page.holding(
        builder.add(page, page.from, slot).add(key, value, birth).add(page, slot, page.to).build());
  }

  private static boolean isReady(Node leaf, Page page) {
    return page.isWritable() && leaf.heat < Crowding.HOT;
  }

  /** Tells whether a page may be written to; if not, helps with what is in the way. */
  private static boolean makeReady(Node leaf, Page page) {
    if (isReady(leaf, page)) {
      return true;
    } else if (page.isWritable()) {
      OutOfLine.run(() -> Crowding.relieve(leaf, page));
    } else if (page.state == PageState.SEALED) {
      throw Trunk.sealed();
    } else {
      Helping.finish(leaf); // Help, never wait.
    }
    return false;
  }

  private static boolean tryInstall(Node leaf, Page page, Page installed) {
    if (!leaf.replace(page, installed)) { // Linearization point.
      Crowding.afterLoss(leaf, page);
      return false;
    } else if ((leaf.heat | leaf.warmth) != 0) {
      Crowding.afterWin(leaf);
    }
    return true;
  }
}
