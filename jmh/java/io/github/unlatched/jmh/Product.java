package io.github.unlatched.jmh;

/** The collections of this library, as a user chooses among them. */
public enum Product {
  SKIP_TREE,
  BURST_TRIE,
  RESIZABLE_HASH,
  WAIT_FREE_HASH,
  HASH_TRIE,
  EXPANDER
}
