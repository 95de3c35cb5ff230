package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Product;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What the command line asks for. An empty list leaves the choice to each row. */
final class Choices {
  private static final int MIN_SIZE = 100;
  private static final int MAX_SIZE = 100_000_000;
  private static final int MAX_THREADS = 16_384;

  /** The most entries that a file of keys gives, unless the user names a size. */
  private static final int KEY_FILE_SIZE = 500_000;

  /** As many as five minutes allow. The error lies between forks, so more turns gain less. */
  private static final int COMPARISON_FORKS = 7;

  final boolean isComparison;
  Path out = Path.of("unlatched-report");
  boolean isQuick;
  boolean resumes;
  boolean isDryRun;
  List<Product> products = List.of(Product.values());
  List<Experiment> experiments = List.of();
  List<Keys> keys = List.of();
  List<Integer> sizes = List.of();
  List<Integer> threads = List.of();
  List<Collector> collectors = List.of();

  /** Null unless the user has brought keys. */
  KeySource keySource;

  /** The words that decide what is measured, to be shown with the results. */
  final List<String> command = new ArrayList<>();

  private int forks;
  private String keyFile;

  /** Takes a command and its options. */
  Choices(List<String> words) {
    Deque<String> rest = new ArrayDeque<>(words);
    command.add(rest.remove());
    isComparison = command.contains("compare");
    while (!rest.isEmpty()) {
      String[] parts = rest.remove().split("=", 2);
      if (parts.length == 2) {
        rest.push(parts[1]);
      }
      take(parts[0], rest);
    }
    if (!experiments.isEmpty() && (isQuick || !keys.isEmpty() || !sizes.isEmpty())) {
      throw new Misuse("--experiment has its own workload: drop --quick, --keys and --sizes");
    }
    if (keyFile != null) {
      readKeys();
    }
  }

  int forks() {
    return forks > 0 ? forks : isQuick ? 1 : comparesUses() ? COMPARISON_FORKS : 3;
  }

  /** The everyday uses have their own keys and sizes, so a user who names any gets other rows. */
  boolean comparesUses() {
    return isComparison
        && experiments.isEmpty()
        && keys.isEmpty()
        && sizes.isEmpty()
        && keySource == null;
  }

  private void readKeys() {
    if (!experiments.isEmpty() || !keys.isEmpty()) {
      throw new Misuse("--key-file has its own keys and rows: drop --keys and --experiment");
    }
    keySource =
        new KeySource(keyFile, 2 * (sizes.isEmpty() ? KEY_FILE_SIZE : Collections.max(sizes)));
    command.add("--key-file " + keySource.name);
    if (sizes.stream().anyMatch(size -> size > keySource.count / 2)) {
      throw new Misuse(
          Text.format(
              "--sizes: %s has keys for %d entries, since half of the lookups must miss",
              keySource.name, keySource.count / 2));
    }
  }

  private static Collector collector(String option, String word) {
    Collector collector = constant(option, word, Collector.values());
    if (!collector.isAvailable()) {
      throw new Misuse(option + ": this JVM does not have " + collector.title);
    }
    return collector;
  }

  private void take(String option, Deque<String> rest) {
    switch (option) {
      case "--quick":
        isQuick = true;
        command.add(option);
        break;
      case "--resume":
        resumes = true;
        break;
      case "--dry-run":
        isDryRun = true;
        break;
      case "--out":
        out = Path.of(value(option, rest));
        break;
      case "--collections":
        products = list(option, rest, word -> constant(option, word, Product.values()));
        break;
      case "--experiment":
        experiments = list(option, rest, word -> constant(option, word, Experiment.values()));
        break;
      case "--keys":
        keys = list(option, rest, word -> constant(option, word, Keys.builtIn()));
        break;
      case "--key-file":
        keyFile = value(option, rest);
        break;
      case "--gc":
        collectors = list(option, rest, word -> collector(option, word));
        break;
      case "--sizes":
        sizes = list(option, rest, word -> number(option, word, MIN_SIZE, MAX_SIZE));
        break;
      case "--threads":
        threads = list(option, rest, word -> number(option, word, 1, MAX_THREADS));
        break;
      case "--forks":
        forks = number(option, value(option, rest), 1, 100);
        command.add(option + " " + forks);
        break;
      default:
        throw new Misuse("unknown option " + option + "; see --help");
    }
  }

  private <T> List<T> list(String option, Deque<String> rest, Function<String, T> parser) {
    String value = value(option, rest);
    command.add(option + " " + value);
    return Arrays.stream(value.split(",", -1)).map(parser).distinct().collect(Collectors.toList());
  }

  private static String value(String option, Deque<String> rest) {
    if (rest.isEmpty() || rest.peek().isEmpty() || rest.peek().startsWith("--")) {
      throw new Misuse(option + " needs a value");
    }
    return rest.remove();
  }

  private static <E extends Enum<E>> E constant(String option, String word, E[] constants) {
    for (E constant : constants) {
      if (Text.word(constant).equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new Misuse(option + ": '" + word + "' is not one of " + Text.choices(constants));
  }

  private static int number(String option, String word, int least, int most) {
    int number = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : -1;
    if (number < least || number > most) {
      throw new Misuse(
          Text.format("%s: '%s' is not a number from %d to %d", option, word, least, most));
    }
    return number;
  }
}
