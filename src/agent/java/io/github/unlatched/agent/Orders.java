package io.github.unlatched.agent;

import io.github.unlatched.keys.LearnedOrder;
import java.util.Comparator;

/** Gives a skip tree the program's order, or with the option {@code learn} a learned one. */
final class Orders {
  /** Set before the program starts. */
  private static boolean areLearned;

  private Orders() {}

  static void learn(boolean learns) {
    areLearned = learns;
  }

  static boolean areLearned() {
    return areLearned;
  }

  @SuppressWarnings("unchecked") // A key with no natural order fails later, as in the JDK's map.
  static <K> Comparator<? super K> forTree(Comparator<? super K> own) {
    if (!areLearned) {
      return own;
    }
    return own == null ? (Comparator<K>) LearnedOrder.natural() : LearnedOrder.<K>of(own);
  }
}
