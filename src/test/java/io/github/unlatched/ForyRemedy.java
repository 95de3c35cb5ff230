package io.github.unlatched;

import io.github.unlatched.bursttrie.ConcurrentBurstTrieMap;
import io.github.unlatched.bursttrie.ConcurrentBurstTrieSet;
import io.github.unlatched.expander.WaitFreeQueue;
import io.github.unlatched.hashtrie.ConcurrentHashTrieMap;
import io.github.unlatched.keys.KeyEncoding;
import io.github.unlatched.resizable.ConcurrentResizableHashMap;
import io.github.unlatched.resizable.ConcurrentResizableHashSet;
import io.github.unlatched.skiptree.ConcurrentPriorityBlockingQueue;
import io.github.unlatched.skiptree.ConcurrentPriorityQueue;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import io.github.unlatched.skiptree.ConcurrentSkipTreeSet;
import io.github.unlatched.waitfree.WaitFreeHashMap;
import java.util.Collection;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.fory.Fory;
import org.apache.fory.memory.MemoryBuffer;
import org.apache.fory.serializer.Serializer;
import org.apache.fory.serializer.collection.CollectionSerializer;
import org.apache.fory.serializer.collection.CollectionSerializers.JDKCompatibleCollectionSerializer;
import org.apache.fory.serializer.collection.MapSerializer;
import org.apache.fory.serializer.collection.MapSerializers.JDKCompatibleMapSerializer;

/** The migration guide's lines that make Fory copy a collection by its entries. */
final class ForyRemedy {
  private ForyRemedy() {}

  @SuppressWarnings("unchecked") // A class literal has no type arguments.
  static Fory mend(Fory fory) {
    copyMaps(
        fory, ConcurrentSkipTreeMap.class, map -> new ConcurrentSkipTreeMap<>(map.comparator()));
    copyMaps(
        fory,
        ConcurrentBurstTrieMap.class,
        map -> new ConcurrentBurstTrieMap<>((KeyEncoding<?>) map.comparator()));
    copyMaps(fory, ConcurrentHashTrieMap.class, map -> new ConcurrentHashTrieMap<>());
    copyMaps(fory, ConcurrentResizableHashMap.class, map -> new ConcurrentResizableHashMap<>());
    copyMaps(fory, WaitFreeHashMap.class, map -> new WaitFreeHashMap<>());
    copyCollections(
        fory, ConcurrentSkipTreeSet.class, set -> new ConcurrentSkipTreeSet<>(set.comparator()));
    copyCollections(
        fory,
        ConcurrentBurstTrieSet.class,
        set -> new ConcurrentBurstTrieSet<>((KeyEncoding<?>) set.comparator()));
    copyCollections(
        fory, ConcurrentResizableHashSet.class, set -> new ConcurrentResizableHashSet<>());
    copyCollections(
        fory,
        ConcurrentPriorityQueue.class,
        queue -> new ConcurrentPriorityQueue<>(queue.comparator()));
    copyCollections(
        fory,
        ConcurrentPriorityBlockingQueue.class,
        queue -> new ConcurrentPriorityBlockingQueue<>(11, queue.comparator()));
    copyCollections(fory, WaitFreeQueue.class, queue -> new WaitFreeQueue<>());
    return fory;
  }

  static <K, V, T extends Map<K, V>> void copyMaps(
      Fory fory, Class<T> type, UnaryOperator<T> emptyLike) {
    Serializer<T> usual = new JDKCompatibleMapSerializer<>(fory, type);
    fory.registerSerializer(
        type,
        new MapSerializer<T>(fory, type, false) {
          @Override
          public void write(MemoryBuffer buffer, T map) {
            usual.write(buffer, map);
          }

          @Override
          public T read(MemoryBuffer buffer) {
            return usual.read(buffer);
          }

          @Override
          public T copy(T original) {
            T copy = emptyLike.apply(original);
            if (needToCopyRef) {
              fory.reference(original, copy);
            }
            original.forEach(
                (key, value) -> copy.put(fory.copyObject(key), fory.copyObject(value)));
            return copy;
          }
        });
  }

  static <E, T extends Collection<E>> void copyCollections(
      Fory fory, Class<T> type, UnaryOperator<T> emptyLike) {
    Serializer<T> usual = new JDKCompatibleCollectionSerializer<>(fory, type);
    fory.registerSerializer(
        type,
        new CollectionSerializer<T>(fory, type, false) {
          @Override
          public void write(MemoryBuffer buffer, T collection) {
            usual.write(buffer, collection);
          }

          @Override
          public T read(MemoryBuffer buffer) {
            return usual.read(buffer);
          }

          @Override
          public T copy(T original) {
            T copy = emptyLike.apply(original);
            if (needToCopyRef) {
              fory.reference(original, copy);
            }
            original.forEach(element -> copy.add(fory.copyObject(element)));
            return copy;
          }
        });
  }
}
