package io.github.unlatched.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.internal.helping.Announcements;
import io.github.unlatched.testing.Adversary;
import io.github.unlatched.testing.History;
import io.github.unlatched.testing.Key;
import io.github.unlatched.testing.KeyType;
import io.github.unlatched.testing.Operation;
import io.github.unlatched.testing.PlantedFailure;
import io.github.unlatched.testing.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Deterministic adversaries against each wait-free call of a map, and the same without helping. */
public abstract class WaitFreedomSuite {
  /** The steps that a call may take against one other thread: see docs/design/wait-freedom.md. */
  private static final int BOUND = 400;

  private static final Key HOT = new Key(0);
  private static final Key SAME_HASH = new Key(1);

  private static final List<Operation> OVERWRITES =
      List.of(
          new Operation("put", map -> map.put(HOT, "mine")),
          new Operation("remove", map -> map.remove(HOT)),
          new Operation("remove if equal", map -> map.remove(HOT, "same")),
          new Operation("replace", map -> map.replace(HOT, "mine")),
          new Operation("replace if equal", map -> map.replace(HOT, "same", "mine")),
          new Operation("putIfAbsent", map -> map.putIfAbsent(new Key(2), "mine")));

  private final Subject helped;
  private final List<Subject> unhelped;

  protected WaitFreedomSuite(Subject helped, Subject... unhelped) {
    this.helped = helped;
    this.unhelped = List.of(unhelped);
  }

  @ParameterizedTest
  @EnumSource
  void everyCallFinishesThoughEachCasIsDefeated(Strike strike) {
    for (Operation call : OVERWRITES) {
      int steps = defeat(helped, call, strike);
      assertTrue(steps <= BOUND, call + " took " + steps + " steps");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSameAdversaryStarvesACallThatIsNotHelped(Strike strike) {
    for (Subject subject : unhelped) {
      for (Operation call : OVERWRITES) {
        assertTrue(defeat(subject, call, strike) >= Adversary.STARVED, call.toString());
      }
    }
  }

  @Test
  void everyCallFinishesThoughTheMapFillsAndDrainsAtEachStep() {
    List<Operation> calls = new ArrayList<>(OVERWRITES);
    calls.add(Operation.get(HOT));
    for (Operation call : calls) {
      Map<Object, Object> map = withHotKey(helped);
      Object expected = call.apply(new HashMap<>(map));
      int steps =
          Adversary.beforeEachStep(
              () -> fillAndDrain(map), () -> assertEquals(expected, call.apply(map)));
      assertTrue(steps <= 2 * BOUND, call + " took " + steps + " steps");
      helped.check(map);
    }
  }

  /** Once the victim has announced itself, a clear runs its update for it before any other. */
  @Test
  void clearHelpsToo() {
    Map<Object, Object> map = withHotKey(helped);
    int[] defeats = {0};
    Object[] found = {null};
    Adversary.beforeEachCas(
        () -> {
          if (defeats[0]++ <= Announcements.PATIENCE) {
            map.put(HOT, new String("same"));
          } else {
            map.clear();
          }
        },
        () -> found[0] = map.put(HOT, "mine"));
    assertEquals("same", found[0]);
    assertEquals(Map.of(), map);
  }

  @Test
  void keyThatThrowsInAHelperFailsOnlyItsOwner() {
    Map<Object, Object> map = withHotKey(helped);
    Runnable failure =
        () -> {
          throw new PlantedFailure();
        };
    assertThrows(PlantedFailure.class, () -> putKeyThatFailsInHelpers(map, failure));
    assertEquals(Map.of(HOT, "same"), map);
    helped.check(map);
  }

  @Test
  void helperThatRunsOutOfStackFailsNobody() {
    Map<Object, Object> map = withHotKey(helped);
    putKeyThatFailsInHelpers(
        map,
        () -> {
          throw new StackOverflowError();
        });
    assertEquals(2, map.size());
    helped.check(map);
  }

  /** Or each slot of a clear would pay for a failed allocation, for as long as the owner stalls. */
  @Test
  void helperThatRunsOutOfMemoryLeavesTheUpdateToItsOwner() {
    Map<Object, Object> map = withHotKey(helped);
    int[] failures = {0};
    putKeyThatFailsInHelpers(
        map,
        () -> {
          failures[0]++;
          throw new OutOfMemoryError("planted");
        });
    assertEquals(1, failures[0]);
    assertEquals(2, map.size());
    helped.check(map);
  }

  /** Starves a put until it is announced, with writes from another thread that must all succeed. */
  private static void putKeyThatFailsInHelpers(Map<Object, Object> map, Runnable failure) {
    Thread owner = Thread.currentThread();
    Object bomb =
        new Object() {
          @Override
          public boolean equals(Object other) {
            if (Thread.currentThread() != owner) {
              failure.run();
            }
            return false;
          }

          @Override
          public int hashCode() {
            return HOT.hashCode();
          }
        };
    List<CompletableFuture<?>> strikes = new ArrayList<>();
    Runnable strike =
        () -> {
          if (strikes.size() < 4 * Announcements.PATIENCE) {
            strikes.add(CompletableFuture.runAsync(() -> map.put(HOT, new String("same"))));
            strikes.get(strikes.size() - 1).exceptionally(thrown -> null).join();
          }
        };
    try {
      Adversary.beforeEachCas(strike, () -> map.put(bomb, ""));
    } finally {
      strikes.forEach(CompletableFuture::join);
    }
  }

  protected static Map<Object, Object> withHotKey(Subject subject) {
    Map<Object, Object> map = subject.map(KeyType.OPAQUE.encoding(), Subject.REAL);
    map.put(HOT, "same");
    return map;
  }

  protected static void fillAndDrain(Map<Object, Object> map) {
    IntStream.range(10, 150).forEach(id -> map.put(new Key(id), ""));
    IntStream.range(10, 150).forEach(id -> map.remove(new Key(id)));
  }

  /** Returns the steps of a call against an adversary, having checked all of their results. */
  private static int defeat(Subject subject, Operation call, Strike strike) {
    Map<Object, Object> map = withHotKey(subject);
    History history = new History(map, KeyType.OPAQUE);
    int steps =
        Adversary.beforeEachCas(() -> history.run(strike.next(map)), () -> history.run(call));
    history.assertLinearizable();
    subject.check(map);
    return steps;
  }

  /** Ways to change the hot key's slot, none of which makes the victim's write needless. */
  enum Strike {
    OVERWRITE,
    COMPUTE,
    TOGGLE_EQUAL_HASH;

    Operation next(Map<Object, Object> now) {
      if (this == OVERWRITE) {
        return new Operation("overwrite", map -> map.put(HOT, new String("same")));
      } else if (this == COMPUTE) {
        return new Operation("compute", map -> map.compute(HOT, (key, old) -> new String("same")));
      } else if (now.containsKey(SAME_HASH)) {
        return new Operation("remove", map -> map.remove(SAME_HASH));
      }
      return new Operation("put", map -> map.put(SAME_HASH, ""));
    }
  }
}
