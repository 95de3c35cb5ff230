package io.github.unlatched.internal.helping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class AnnouncementsTest {
  private final Announcements announcements = new Announcements();
  private final List<Integer> helped = new ArrayList<>();

  @Test
  void helperMeetsEveryTaskThatIsAnnouncedAndNoneThatIsWithdrawn() {
    announce(0);
    assertEquals(List.of(0, 1, 2, 3), helped);
    announcements.helpAll();
    assertEquals(4, helped.size());
  }

  /** Each task announces the next while it runs, and the last one helps. */
  private void announce(int number) {
    AtomicBoolean isRunning = new AtomicBoolean();
    announcements.perform(
        () -> {
          if (isRunning.getAndSet(true)) {
            helped.add(number);
          } else if (number < 3) {
            announce(number + 1);
          } else {
            announcements.helpAll();
          }
        });
  }
}
