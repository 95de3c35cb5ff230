package io.github.unlatched.skiptree;

/** What a reader may have to do before it relies on a page that is in its node. */
abstract class Pending {
  /** Does that, with no allocation. Returns false if the page has given way to another. */
  abstract boolean settle(Node node, Page page);
}
