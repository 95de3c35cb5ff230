package io.github.unlatched.agent.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;

/** Merges the clicks of 500 users into sessions, in a store of nested maps that are mostly tiny. */
final class KafkaJob {
  private static final long IDLE_MILLIS = 40;

  private KafkaJob() {}

  static long run() {
    SessionStore<Bytes, byte[]> store =
        Stores.inMemorySessionStore("clicks", Duration.ofSeconds(2)).get();
    SplittableRandom random = new SplittableRandom(1);
    long digest = 0;
    for (int click = 0; click < 100_000; click++) {
      Bytes user = Bytes.wrap(("user" + random.nextInt(500)).getBytes(UTF_8));
      digest = Client.mix(digest, extendSession(store, user, click / 5));
    }
    return digest;
  }

  /** Returns when the session began. */
  private static long extendSession(SessionStore<Bytes, byte[]> store, Bytes user, long time) {
    List<Windowed<Bytes>> near = new ArrayList<>();
    try (var found = store.findSessions(user, time - IDLE_MILLIS, time + IDLE_MILLIS)) {
      found.forEachRemaining(session -> near.add(session.key));
    }
    long began = time;
    for (Windowed<Bytes> session : near) {
      began = Math.min(began, session.window().start());
      store.remove(session);
    }
    store.put(new Windowed<>(user, new SessionWindow(began, time)), user.get());
    return began;
  }
}
