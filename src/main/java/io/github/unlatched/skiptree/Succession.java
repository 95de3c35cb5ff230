package io.github.unlatched.skiptree;

/**
 * The replacement of a page in a tree that has a {@link Timeline}. Any thread may take the steps
 * after the CAS, which follow the versioned CAS of Wei and others:
 *
 * <ol>
 *   <li>Stamp the new page. Nobody relies on it before that, so the change takes effect here.
 *   <li>Hand the former page over to the snapshots that show it.
 *   <li>Forget the former page. Only now may the new one be replaced.
 * </ol>
 */
final class Succession extends Pending {
  private final Levels<?, ?> levels;
  final Page former;

  Succession(Levels<?, ?> levels, Page former) {
    this.levels = levels;
    this.former = former;
  }

  static boolean replace(Levels<?, ?> levels, Node node, Page expected, Page replacement) {
    finish(node, expected);
    Succession succession = new Succession(levels, expected);
    if (!node.swap(expected, replacement.prepared(null, succession))) {
      node.page(); // The caller may go on as if the winner had taken effect, so it must have.
      return false;
    }
    try {
      succession.settle(node, replacement);
      finish(node, replacement);
    } catch (Throwable failure) {
      levels.giveUp(failure);
    }
    return true;
  }

  /** Takes steps 2 and 3 for a stamped page, if they are outstanding. */
  static void finish(Node node, Page page) {
    Pending pending = page.pending;
    if (pending instanceof Succession) {
      Succession succession = (Succession) pending;
      Timeline timeline = succession.levels.timeline();
      if (timeline != null) {
        timeline.handOver(node, succession.former, page.time());
      }
      page.clearPending();
    }
  }

  @Override
  boolean settle(Node node, Page page) {
    if (page.stamp() == null) {
      page.offerStamp(levels.now());
    }
    return true;
  }
}
