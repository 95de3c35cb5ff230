package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.runs.Run;

/**
 * Moves a small node's entries into its right neighbour. Any thread may take any step.
 *
 * <ol>
 *   <li>Freeze the small node, the donor.
 *   <li>Copy its entries into the page of its neighbour, the heir, marked with the donor.
 *   <li>Make the donor dead.
 *   <li>Take the mark off, splitting the heir if it is now too large.
 * </ol>
 *
 * <p>The mark keeps writers out until step 4, so the donor's entries are current for as long as it
 * shows them.
 */
final class Joins {
  private Joins() {}

  /** Joins a writable node that has a neighbour, unless it has changed. */
  static void start(Node donor, Page page) {
    if (donor.replace(page, page.in(PageState.FROZEN))) { // Step 1.
      Helping.finish(donor);
    }
  }

  /** Tries step 2, and returns the heir. */
  static Node absorb(Node donor, Page frozen) {
    Node heir = frozen.right().skipDead();
    Page page = heir.page();
    // Read in this order, an unmarked heir and a donor still frozen show that step 2 is not done.
    if (page.isWritable() && donor.page() == frozen) {
      Run merged =
          donor
              .trunk
              .builder(page.shift > 0, frozen.size() + page.size())
              .add(frozen, frozen.from, frozen.to)
              .add(page, page.from, page.to)
              .buildRegardless(); // One bad key must not keep the donor frozen.
      heir.replace(page, new Page(merged, page.next, page.tail, PageState.heirOf(donor)));
    }
    return heir;
  }

  /** Takes steps 3 and 4. */
  static void release(Node heir, Page marked, Node donor) {
    Page frozen = donor.page();
    if (!frozen.isDead()) {
      Upkeep.install(donor, frozen, Page.dead(heir), 0); // Step 3.
    }
    Upkeep.install(heir, marked, marked.in(PageState.OPEN), 0); // Step 4.
  }
}
