package io.github.unlatched.internal.snapshots;

import io.github.unlatched.internal.tree.Node;
import io.github.unlatched.internal.tree.Page;
import io.github.unlatched.internal.tree.Pending;
import io.github.unlatched.internal.tree.Versions;
import org.jspecify.annotations.Nullable;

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
public final class Succession extends Pending {
  final Page former;

  public Succession(Page former) {
    this.former = former;
  }

  static boolean replace(Node node, Page expected, Page replacement) {
    finish(node, expected);
    Succession succession = new Succession(expected);
    if (!node.swap(expected, replacement.prepared(null, succession))) {
      node.page(); // The caller may go on as if the winner had taken effect, so it must have.
      return false;
    }
    try {
      succession.settle(node, replacement);
      finish(node, replacement);
    } catch (Throwable failure) {
      node.trunk.giveUp(failure);
    }
    return true;
  }

  /** Takes steps 2 and 3 for a stamped page, if they are outstanding. */
  public static void finish(Node node, Page page) {
    Pending pending = page.pending;
    if (pending instanceof Succession) {
      ((Succession) pending).help(node, page, false);
    }
  }

  @Override
  protected boolean settle(Node node, Page page) {
    if (page.stamp() == null) {
      page.offerStamp(((Timeline) node.trunk.versions()).now()); // Without one, it came stamped.
    }
    return true;
  }

  @Override
  protected @Nullable Node help(Node node, Page page, boolean isInRing) {
    Versions versions = node.trunk.versions();
    if (versions instanceof Timeline) {
      ((Timeline) versions).handOver(node, former, Stamp.timeOf(page));
    }
    page.clearPending();
    return null;
  }
}
