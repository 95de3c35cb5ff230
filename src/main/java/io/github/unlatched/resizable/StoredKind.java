package io.github.unlatched.resizable;

import io.github.unlatched.internal.serial.SerialForm;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

/** The head of the map's and the set's serial form, which says what kind of table it was. */
final class StoredKind {
  /** Version 1 does not say whether the table is compact, and opens with lists. */
  private static final int VERSION = 2;

  private StoredKind() {}

  static void write(ObjectOutputStream out, ResizableStore<?, ?> store) throws IOException {
    out.writeInt(VERSION);
    out.writeBoolean(store.isWaitFree());
    out.writeBoolean(store.buckets.runs instanceof ArrayRuns);
  }

  /** Returns an empty store of the stored kind, given the buckets that a compact one has. */
  static <K, V> ResizableStore<K, V> read(ObjectInputStream in, Buckets compact)
      throws IOException {
    int version = SerialForm.readVersion(in, VERSION);
    boolean isWaitFree = in.readBoolean();
    boolean isCompact = version > 1 && in.readBoolean();
    return ResizableStore.create(isCompact ? compact : Buckets.LISTS, 0, isWaitFree);
  }
}
