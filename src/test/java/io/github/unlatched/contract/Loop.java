package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.testing.Task;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BiConsumer;

/** The ways to loop over a map whose values are its keys. */
enum Loop {
  KEY_ITERATOR,
  VALUE_ITERATOR,
  FOR_EACH,
  STREAM,
  SHORT_CIRCUITING_STREAM,
  MATCHING_STREAM;

  /** Whether the JDK's loop returns the next entry even if the body removes it. */
  boolean prefetches() {
    return this == KEY_ITERATOR || this == VALUE_ITERATOR;
  }

  /** Gives the body each task, and the means to remove that task. */
  void run(Map<Task, Task> view, BiConsumer<Task, Runnable> body) {
    switch (this) {
      case FOR_EACH:
        view.forEach((task, value) -> body.accept(task, () -> view.remove(task)));
        break;
      case STREAM:
        view.values().stream().forEach(task -> body.accept(task, () -> view.remove(task)));
        break;
      case SHORT_CIRCUITING_STREAM:
        view.keySet().stream()
            .limit(Integer.MAX_VALUE)
            .forEach(task -> body.accept(task, () -> view.remove(task)));
        break;
      case MATCHING_STREAM:
        assertTrue(
            view.entrySet().stream()
                .allMatch(
                    entry -> {
                      body.accept(entry.getKey(), () -> view.remove(entry.getKey()));
                      return true;
                    }));
        break;
      default:
        Iterator<Task> tasks = (this == KEY_ITERATOR ? view.keySet() : view.values()).iterator();
        while (tasks.hasNext()) {
          body.accept(tasks.next(), tasks::remove);
        }
    }
  }
}
