package io.github.unlatched.jmh.paired;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Some entrants and the parameters that they all run with. As text, which is how a fork is told,
 * that is {@code SKIP_LIST/SKIP_TREE keys=URL size=1000}.
 */
public final class Match {
  final List<String> subjects;
  final Map<String, String> parameters;

  /** Takes the values of {@code subject}, which may repeat, and of the other parameters. */
  public Match(List<String> subjects, Map<String, String> parameters) {
    this.subjects = List.copyOf(subjects);
    this.parameters = new TreeMap<>(parameters);
  }

  static Match parse(String text) {
    List<String> words = List.of(text.strip().split(" +"));
    Map<String, String> parameters = new TreeMap<>();
    for (String word : words.subList(1, words.size())) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("'" + word + "' is not NAME=VALUE");
      }
      parameters.put(parts[0], parts[1]);
    }
    return new Match(List.of(words.get(0).split("/")), parameters);
  }

  /** Names the secondary result that has the speed of an entrant, by its place from 0. */
  public String resultOf(int place) {
    return this + ": " + place + " " + subjects.get(place);
  }

  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" ").add(String.join("/", subjects));
    parameters.forEach((name, value) -> words.add(name + "=" + value));
    return words.toString();
  }
}
