package io.github.unlatched.hashtrie;

import io.github.unlatched.internal.store.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a level's slot or a node's link, to keep it still for one {@link Move}. A hold goes in
 * once, so a late helper that rewrites it can change nothing else.
 */
final class Hold {
  final Move move;

  /** A node, or a level. */
  final Object holder;

  final int slot;
  final @Nullable Object content;

  Hold(Move move, Object holder, int slot, @Nullable Object content) {
    this.move = move;
    this.holder = holder;
    this.slot = slot;
    this.content = content;
  }

  static @Nullable Object read(Object holder, int slot) {
    return holder instanceof Node ? ((Node<?>) holder).next() : Slots.read((Object[]) holder, slot);
  }

  boolean install() {
    return replace(content, this);
  }

  void rewrite(@Nullable Object newContent) {
    replace(this, newContent);
  }

  /** Puts the old content back. Once the move is finished, only holds outside its plan are left. */
  void undo() {
    rewrite(content);
  }

  private boolean replace(@Nullable Object expected, @Nullable Object replacement) {
    return holder instanceof Node
        ? ((Node<?>) holder).replaceNext(expected, replacement)
        : Slots.replace((Object[]) holder, slot, expected, replacement);
  }
}
