package io.github.unlatched.bursttrie;

/** Seals a slot for good. Its content stays current until its index node has been replaced. */
final class Frozen {
  final Object content;

  Frozen(Object content) {
    this.content = content;
  }

  /** Returns the leaf or index node in a slot, frozen or not. */
  static Object thaw(Object raw) {
    return raw instanceof Frozen ? ((Frozen) raw).content : raw;
  }
}
