package io.github.unlatched.testing;

import io.github.unlatched.keys.KeyEncoding;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One way to hold {@link Task}s: a subject, a node size, and where the order comes from. */
public final class Setup {
  public final Subject subject;
  public final int nodeSize;
  private final String source;

  private Setup(Subject subject, int nodeSize, String source) {
    this.subject = subject;
    this.nodeSize = nodeSize;
    this.source = source;
  }

  /** Tiny and real nodes. An ordered subject is given the rule as its encoding. */
  public static List<Setup> of(Subject subject) {
    return ofEachSize(subject, subject instanceof OrderedSubject ? "encoding" : "hash");
  }

  /** The same for a subject that takes {@link Key#ENCODING} to mean the keys' natural order. */
  public static List<Setup> natural(OrderedSubject subject) {
    return ofEachSize(subject, "compareTo");
  }

  /** Real nodes only, for a subject that sees no more of an encoding than its comparisons. */
  public static List<Setup> plain(Subject subject) {
    return List.of(
        new Setup(
            subject, Subject.REAL, subject instanceof OrderedSubject ? "comparator" : "hash"));
  }

  /** Returns the JDK's collection of the same kind. */
  public Setup counterpart() {
    return plain(isOrdered() ? Counterparts.ORDERED : Counterparts.HASHED).get(0);
  }

  public boolean isCounterpart() {
    return subject == Counterparts.ORDERED || subject == Counterparts.HASHED;
  }

  public boolean isOrdered() {
    return subject instanceof OrderedSubject;
  }

  public boolean isEncoded() {
    return source.equals("encoding");
  }

  /** Returns a number of keys that fills many nodes. */
  public int many() {
    return nodeSize == Subject.REAL ? 1_000 : 60;
  }

  /** Returns an empty map for tasks that were made with the same rule. */
  public <V> ConcurrentMap<Task, V> map(Rule rule) {
    return subject.map(encoding(rule), nodeSize);
  }

  /** Returns an empty set likewise. */
  public Set<Task> set(Rule rule) {
    return subject.set(encoding(rule), nodeSize);
  }

  @Override
  public String toString() {
    return source + ", " + (nodeSize == Subject.REAL ? "real nodes" : "nodes of " + nodeSize);
  }

  @SuppressWarnings("unchecked") // The subject never calls it.
  private KeyEncoding<Task> encoding(Rule rule) {
    return source.equals("compareTo") ? (KeyEncoding<Task>) (KeyEncoding<?>) Key.ENCODING : rule;
  }

  private static List<Setup> ofEachSize(Subject subject, String source) {
    return Stream.of(2, 5, Subject.REAL)
        .map(size -> new Setup(subject, size, source))
        .collect(Collectors.toList());
  }
}
