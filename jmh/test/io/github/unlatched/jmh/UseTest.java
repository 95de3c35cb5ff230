package io.github.unlatched.jmh;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.jmh.Loads.Load;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jmh.annotations.Param;

class UseTest {
  @ParameterizedTest
  @EnumSource(Use.class)
  void bothMapsAreGivenTheSameWork(Use use) {
    assertEquals(answers(use, Contender.SKIP_LIST), answers(use, Contender.SKIP_TREE));
  }

  @ParameterizedTest
  @EnumSource(HashedUse.class)
  void hashedMapsAreGivenTheSameWork(HashedUse use) {
    Load jdk = use.on(Contender.HASH_MAP);
    Load ours = use.on(Contender.RESIZABLE);
    Dice dice = new Dice().seed(0);
    Dice same = dice.copy();
    for (int step = 0; step < 500; step++) {
      assertTrue(Objects.deepEquals(jdk.step(dice), ours.step(same)));
    }
  }

  @Test
  void thirtyUsesAreEverydayAndPlainJmhRunsEachUseOnce() throws NoSuchFieldException {
    assertEquals(30, Use.everyday().size());
    String[] names = EverydayBenchmark.class.getField("use").getAnnotation(Param.class).value();
    assertEquals(List.of(Use.values()), Stream.of(names).map(Use::named).collect(toList()));
  }

  @ParameterizedTest
  @CsvSource({"mix-2k, MIX_2K", "HALF_2000, MIX_2K", "RISING, APPEND", "OPAQUE, OPAQUE_200K"})
  void useAnswersToEachOfItsNames(String name, Use use) {
    assertEquals(use, Use.named(name));
  }

  @Test
  void unknownUseIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> Use.named("mix-3k"));
  }

  @Test
  void copiedDiceGoOnWhereTheOthersAre() {
    Object[] keys = {1, 2, 3, 4};
    Dice dice = new Dice().seed(3);
    dice.calls = 7;
    dice.next(keys);
    dice.bits();
    Dice copy = dice.copy();
    assertEquals(
        List.of(3, 7L, dice.bits(), dice.next(keys)),
        List.of(copy.thread, copy.calls, copy.bits(), copy.next(keys)));
  }

  private static List<Object> answers(Use use, Contender subject) {
    Load load = use.briefly(subject);
    Dice dice = new Dice().seed(0);
    return Stream.generate(() -> comparable(load.step(dice))).limit(2_000).collect(toList());
  }

  /** Values are made afresh for each map, so only their class can be the same. */
  private static Object comparable(Object answer) {
    if (answer instanceof Map.Entry) {
      return ((Map.Entry<?, ?>) answer).getKey();
    }
    return answer == null || answer instanceof Comparable ? answer : answer.getClass();
  }
}
