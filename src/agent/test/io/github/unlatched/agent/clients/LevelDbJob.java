package io.github.unlatched.agent.clients;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.iq80.leveldb.DB;
import org.iq80.leveldb.DBIterator;
import org.iq80.leveldb.Options;
import org.iq80.leveldb.impl.Iq80DBFactory;

/** Writes that all fit in one memtable, as many lookups, and a scan. */
final class LevelDbJob {
  private static final int KEYS = 200_000;

  private LevelDbJob() {}

  static long run() throws IOException {
    File home = Files.createTempDirectory("unlatched").toFile();
    SplittableRandom random = new SplittableRandom(1);
    long digest = 0;
    try (DB store = Iq80DBFactory.factory.open(home, new Options().writeBufferSize(1 << 28))) {
      for (int step = 0; step < KEYS; step++) {
        store.put(anyKey(random), anyKey(random));
        if (step % 8 == 0) {
          store.delete(anyKey(random));
        }
      }
      for (int step = 0; step < 2 * KEYS; step++) {
        digest = Client.mix(digest, Arrays.hashCode(store.get(anyKey(random))));
      }
      try (DBIterator scan = store.iterator()) {
        scan.seekToFirst();
        while (scan.hasNext()) {
          digest = Client.mix(digest, Arrays.hashCode(scan.next().getValue()));
        }
      }
    } finally {
      Iq80DBFactory.factory.destroy(home, new Options());
    }
    return digest;
  }

  private static byte[] anyKey(SplittableRandom random) {
    SplittableRandom ofId = new SplittableRandom(random.nextInt(2 * KEYS));
    return ByteBuffer.allocate(16).putLong(ofId.nextLong()).putLong(ofId.nextLong()).array();
  }
}
