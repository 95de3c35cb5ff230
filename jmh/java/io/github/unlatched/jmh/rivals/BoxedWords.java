package io.github.unlatched.jmh.rivals;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A rival: {@code MultiWordCasArray}'s algorithm, with each word and its tag in a box. */
public final class BoxedWords implements Words.Optimistic {
  private static final int UNDECIDED = 0;
  private static final int SUCCEEDED = 1;
  private static final int FAILED = 2;

  private final AtomicReferenceArray<Box> boxes;

  public BoxedWords(int length) {
    boxes = new AtomicReferenceArray<>(length);
    for (int index = 0; index < length; index++) {
      boxes.set(index, new Box(0, null));
    }
  }

  @Override
  public long get(int index) {
    Box box = boxes.get(index);
    return box.owner == null ? box.value : box.owner.valueOf(index, box);
  }

  @Override
  public boolean compareAndSet(int[] indexes, long[] expected, long[] updated) {
    long[] order = new long[indexes.length];
    Arrays.setAll(order, place -> ((long) indexes[place] << 32) | place);
    Arrays.sort(order);
    return run(new Descriptor(order, expected.clone(), updated.clone()));
  }

  private boolean run(Descriptor own) {
    for (int next = 0; next < own.order.length && own.get() == UNDECIDED; ) {
      int index = (int) (own.order[next] >> 32);
      int place = (int) own.order[next];
      Box box = boxes.get(index);
      if (box.owner == own) {
        next++;
      } else if (box.owner != null) {
        run(box.owner);
      } else if (box.value != own.expected[place] || own.get() != UNDECIDED) {
        own.compareAndSet(UNDECIDED, FAILED);
      } else if (boxes.compareAndSet(index, box, new Box(box.value, own))) {
        next++;
      }
    }
    own.compareAndSet(UNDECIDED, SUCCEEDED);
    for (long entry : own.order) {
      int index = (int) (entry >> 32);
      Box box = boxes.get(index);
      if (box.owner == own) {
        boxes.compareAndSet(index, box, new Box(own.valueOf(index, box), null));
      }
    }
    return own.get() == SUCCEEDED;
  }

  private static final class Box {
    final long value;
    final Descriptor owner;

    Box(long value, Descriptor owner) {
      this.value = value;
      this.owner = owner;
    }
  }

  @SuppressWarnings("serial")
  private static final class Descriptor extends AtomicInteger {
    final long[] order;
    final long[] expected;
    final long[] updated;

    Descriptor(long[] order, long[] expected, long[] updated) {
      this.order = order;
      this.expected = expected;
      this.updated = updated;
    }

    long valueOf(int index, Box box) {
      for (long entry : order) {
        if (entry >> 32 == index && get() == SUCCEEDED) {
          return updated[(int) entry];
        }
      }
      return box.value;
    }
  }
}
