package io.github.unlatched.internal.tree;

import io.github.unlatched.internal.ordered.OutOfLine;
import io.github.unlatched.internal.runs.RunBuilder;
import io.github.unlatched.internal.store.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A pass over a tree that has taken up or dropped a guess, from the root's level down to the
 * leaves'. Each search, a reader's too, gives one node the prefixes that it should now have. A node
 * that is missed is only slower to search, and is put right when it next splits or joins.
 */
final class Refit implements Runnable {
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Node.class);

  private volatile @Nullable Node next;

  Refit(Trunk trunk) {
    next = trunk.root();
  }

  boolean isDone() {
    return next == null;
  }

  /** Refits one node, unless a snapshot would then have to keep its old page. */
  void step() {
    Node node = next;
    try {
      if (node != null && !node.trunk.versions().keepsOldPages()) {
        OutOfLine.run(this);
      }
    } catch (VirtualMachineError noRoom) {
      return; // The caller's own work may need none.
    }
  }

  @Override
  public void run() {
    Node node = next;
    if (node == null) {
      return;
    }
    Page page = node.page();
    Node after =
        page.next != null || node.level == 0 ? page.next : node.trunk.first(node.level - 1);
    if (NEXT.compareAndSet(this, node, after)) {
      while (!tryRefit(node, page)) {
        page = node.page();
      }
    }
  }

  private static boolean tryRefit(Node node, Page page) {
    RunBuilder entries = node.trunk.builder(page.shift > 0, page.size());
    return !page.isWritable()
        || !entries.wouldRefit(page)
        || node.replace(page, page.holding(entries.add(page, page.from, page.to).build()));
  }
}
