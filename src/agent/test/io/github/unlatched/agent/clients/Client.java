package io.github.unlatched.agent.clients;

import java.util.concurrent.Callable;

/**
 * A job for a released library that has skip lists inside. Each returns a digest of its answers.
 */
public enum Client {
  LEVEL_DB("LevelDB", "org.iq80.leveldb", LevelDbJob::run),
  METRICS("Dropwizard Metrics", "com.codahale.metrics", MetricsJob::run),
  KAFKA("Kafka Streams", "org.apache.kafka", KafkaJob::run),
  BOOKKEEPER("BookKeeper", "org.apache.bookkeeper", BookKeeperJob::run);

  public final String title;
  public final String packageName;
  private final Callable<Long> job;

  Client(String title, String packageName, Callable<Long> job) {
    this.title = title;
    this.packageName = packageName;
    this.job = job;
  }

  /** Runs the job of a name, and prints its digest. */
  public static void main(String[] names) throws Exception {
    System.out.println(run(names[0]));
  }

  public static long run(String name) throws Exception {
    return valueOf(name).job.call();
  }

  static long mix(long digest, long answer) {
    return 1_000_003 * digest + answer;
  }
}
