package io.github.unlatched.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.agent.clients.Client;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClientsTest {
  /** The agent's classes are on this class path too, but its jar on the boot path comes first. */
  @ParameterizedTest
  @EnumSource
  void releasedLibraryGivesTheSameAnswers(Client client) throws IOException {
    String expected = run(client, "-Xshare:auto").result();
    for (String options : List.of("verbose", "verbose,learn")) {
      Jvm jvm = run(client, Jvm.agent(options));
      assertEquals(expected, jvm.result());
      // BookKeeper's memtable is a subclass.
      String line = client == Client.BOOKKEEPER ? "left " : "swapped new ConcurrentSkipListMap in ";
      assertTrue(jvm.errors.contains(line + client.packageName), jvm.errors);
    }
  }

  private static Jvm run(Client client, String flag) throws IOException {
    return new Jvm(flag, "-cp", Jvm.CLASS_PATH, Client.class.getName(), client.name());
  }
}
