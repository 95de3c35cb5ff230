package io.github.unlatched.internal.ordered;

import io.github.unlatched.internal.runs.Edge;
import io.github.unlatched.internal.runs.Probe;
import io.github.unlatched.internal.serial.SerialForm;
import io.github.unlatched.internal.serial.Source;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectOutputStream;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The parts of the {@link SerialForm} that only ordered collections have: order and bounds. */
public final class OrderedForm {
  private OrderedForm() {}

  /** Writes a map or set. */
  public static void write(ObjectOutputStream out, OrderedStore<?, ?> store, boolean withValues)
      throws IOException {
    SerialForm.writeVersion(out);
    out.writeObject(store.comparator());
    SerialForm.writeEntries(out, store.cursor(Range.ALL, false), withValues);
  }

  /** Reads as far as the entries, so that the collection exists before any can refer back to it. */
  @SuppressWarnings("unchecked") // A stream cannot vouch for type arguments.
  public static <K> @Nullable Comparator<? super K> readOrder(Source source)
      throws IOException, ClassNotFoundException {
    SerialForm.readVersion(source.in);
    Object comparator = source.readNullable("comparator");
    return comparator == null ? null : SerialForm.cast(comparator, Comparator.class, "comparator");
  }

  /** As {@link SerialForm#readEntries}. */
  public static <K, V> void readEntries(
      Source source, OrderedStore<K, V> store, @Nullable V setValue)
      throws IOException, ClassNotFoundException {
    SerialForm.readEntries(source, new OrderedArrivals<>(store), setValue);
  }

  public static void writeRange(ObjectOutputStream out, Range range) throws IOException {
    out.writeBoolean(range.includesLow);
    out.writeBoolean(range.includesHigh);
    out.writeBoolean(range.high instanceof Probe && range.high != Edge.TOP);
    out.writeObject(keyOf(range.low));
    out.writeObject(keyOf(range.high));
  }

  public static void checkRange(@Nullable Comparator<?> comparator, Range range)
      throws InvalidObjectException {
    try {
      if (range.isReversed(comparator)) {
        throw new InvalidObjectException("the view's bounds are in the wrong order");
      }
    } catch (RuntimeException e) {
      throw SerialForm.unordered(e);
    }
  }

  private static @Nullable Object keyOf(Object bound) {
    return bound instanceof Probe ? ((Probe) bound).source() : bound;
  }

  /** A range as a stream has it, which is before the collection that can make its probe. */
  public static final class Bounds {
    private final boolean includesLow;
    private final boolean includesHigh;
    private final boolean endsAtProbe;
    private final @Nullable Object low;
    private final @Nullable Object high;

    public Bounds(Source source) throws IOException, ClassNotFoundException {
      includesLow = source.in.readBoolean();
      includesHigh = source.in.readBoolean();
      endsAtProbe = source.in.readBoolean();
      low = source.readNullable("low bound");
      high = source.readNullable("high bound");
      SerialForm.checkNotInternal(low);
      SerialForm.checkNotInternal(high);
    }

    public Range rangeOf(Owner<?, ?> owner) throws InvalidObjectException {
      Object end = high == null ? Edge.TOP : high;
      if (endsAtProbe) {
        end = low == null || high == null ? null : owner.probeAfter(high);
        if (end == null) {
          throw new InvalidObjectException("the view's prefix is null, or its collection has none");
        }
      }
      return new Range(low == null ? Edge.BOTTOM : low, includesLow, end, includesHigh);
    }
  }
}
