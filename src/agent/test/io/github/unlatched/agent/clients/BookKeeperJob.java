package io.github.unlatched.agent.clients;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.apache.bookkeeper.bookie.CheckpointSource;
import org.apache.bookkeeper.bookie.EntryMemTable;
import org.apache.bookkeeper.conf.ServerConfiguration;
import org.apache.bookkeeper.stats.NullStatsLogger;

/**
 * Ten memtables' worth of appends to 100 ledgers, with reads of their tails and a flush of each.
 */
final class BookKeeperJob {
  private final EntryMemTable table =
      new EntryMemTable(
          new ServerConfiguration(), CheckpointSource.DEFAULT, NullStatsLogger.INSTANCE);
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] lengths = new long[100];
  private long digest;

  static long run() throws IOException {
    BookKeeperJob job = new BookKeeperJob();
    for (int flush = 0; flush < 10; flush++) {
      for (int step = 0; step < 60_000; step++) {
        job.append(step);
      }
      job.table.flush(
          (ledger, entry, data) -> job.note(ledger + entry), CheckpointSource.Checkpoint.MAX);
    }
    return job.digest;
  }

  private void append(int step) throws IOException {
    int ledger = random.nextInt(lengths.length);
    long entry = lengths[ledger]++;
    table.addEntry(ledger, entry, ByteBuffer.allocate(16), full -> {});
    if (step % 2 == 0) {
      note(table.getEntry(ledger, entry - random.nextInt(20)) == null ? 0 : 1);
    } else if (step % 10 == 1) {
      note(table.getLastEntry(ledger).getEntryId());
    }
  }

  private void note(long answer) {
    digest = Client.mix(digest, answer);
  }
}
