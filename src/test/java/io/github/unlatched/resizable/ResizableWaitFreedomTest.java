package io.github.unlatched.resizable;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.contract.WaitFreedomSuite;
import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.Deaf;
import io.github.unlatched.testing.Effort;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.Subject;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResizableWaitFreedomTest extends WaitFreedomSuite {
  private static final Subject LOCK_FREE = new ResizableSubject(size -> null);

  ResizableWaitFreedomTest() {
    super(
        new ResizableSubject(size -> new Announcements()),
        LOCK_FREE,
        new ResizableSubject(size -> new Deaf()));
  }

  @Test
  void resizingStarvesALookupInTheLockFreeTable() {
    Effort.needsFull();
    Map<Object, Object> map = withHotKey(LOCK_FREE);
    int steps = Adversary.beforeEachStep(() -> fillAndDrain(map), () -> map.get(new Key(0)));
    assertTrue(steps >= Adversary.STARVED);
  }
}
