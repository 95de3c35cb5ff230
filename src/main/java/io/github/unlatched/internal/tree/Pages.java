package io.github.unlatched.internal.tree;

/** A tree's nodes as one reader sees them: now, or as they were when a snapshot was taken. */
public interface Pages {
  Node root();

  Page pageOf(Node node);

  /** Returns the node of a level to which the routers lead a key. */
  Node descend(Object key, int level);
}
