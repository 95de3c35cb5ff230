package io.github.unlatched.hashtrie;

import io.github.unlatched.contract.InterleavingSuite;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.Value;
import java.util.SplittableRandom;

class HashTrieInterleavingTest extends InterleavingSuite {
  HashTrieInterleavingTest() {
    super(
        new HashTrieSubject(),
        "Move.holdChain",
        "Move.holdLevel",
        "Plan.rewriteHolds",
        "Node.mark");
  }

  @Override
  protected Operation anyRead(Object key, SplittableRandom random) {
    if (random.nextInt(3) > 0) {
      return super.anyRead(key, random);
    }
    Value value = new Value(random.nextInt(1000));
    return new Operation(
        "swap by handle " + key + " " + value,
        map ->
            map instanceof ConcurrentHashTrieMap
                ? swap(((ConcurrentHashTrieMap<Object, Object>) map).handle(key), value)
                : map.replace(key, value));
  }

  private static Object swap(ConcurrentHashTrieMap.Handle<Object> handle, Object value) {
    for (; ; ) {
      Object current = handle == null ? null : handle.get();
      if (current == null || handle.compareAndSet(current, value)) {
        return current;
      }
    }
  }
}
