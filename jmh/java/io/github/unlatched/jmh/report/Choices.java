package io.github.unlatched.jmh.report;

import io.github.unlatched.jmh.Keys;
import io.github.unlatched.jmh.Product;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What the command line asks for. An empty list leaves the choice to each row. */
final class Choices {
  private static final int MIN_SIZE = 100;
  private static final int MAX_SIZE = 100_000_000;
  private static final int MAX_THREADS = 16_384;
  private static final int MAX_FORKS = 100;

  /** The most entries that a file of keys gives, unless the user names a size. */
  private static final int KEY_FILE_SIZE = 500_000;

  /** As many as five minutes allow. The error lies between forks, so more turns gain less. */
  private static final int COMPARISON_FORKS = 7;

  /** The options that change nothing in a figure, or that would show a directory. */
  private static final Set<String> UNSHOWN = Set.of("--out", "--resume", "--dry-run", "--key-file");

  final boolean isComparison;
  final Path out;
  final boolean isQuick;
  final boolean resumes;
  final boolean isDryRun;
  final List<Product> products;
  final List<Experiment> experiments;
  final List<Keys> keys;
  final List<Integer> sizes;
  final List<Integer> threads;
  final List<Collector> collectors;

  /** Null unless the user has brought keys. */
  final KeySource keySource;

  /** The words that decide what is measured, to be shown with the results. */
  final List<String> command = new ArrayList<>();

  private final ParseResult given;
  private final int forks;

  /** Takes a command and its options. */
  Choices(List<String> words) {
    given = new Usage().parse(words.subList(1, words.size()));
    isComparison = words.get(0).equals("compare");
    out = Path.of(value("--out").orElse("unlatched-report"));
    isQuick = given.hasMatchedOption("--quick");
    resumes = given.hasMatchedOption("--resume");
    isDryRun = given.hasMatchedOption("--dry-run");
    List<Product> named = constants("--collections", Product.values());
    products = named.isEmpty() ? List.of(Product.values()) : named;
    experiments = constants("--experiment", Experiment.values());
    keys = constants("--keys", Keys.builtIn());
    sizes = list("--sizes", word -> number("--sizes", word, MIN_SIZE, MAX_SIZE));
    threads = list("--threads", word -> number("--threads", word, 1, MAX_THREADS));
    collectors = list("--gc", Choices::collector);
    forks = value("--forks").map(word -> number("--forks", word, 1, MAX_FORKS)).orElse(0);
    if (!experiments.isEmpty() && (isQuick || !keys.isEmpty() || !sizes.isEmpty())) {
      throw new Misuse("--experiment has its own workload: drop --quick, --keys and --sizes");
    }
    command.add(words.get(0));
    for (OptionSpec option : given.matchedOptionsSet()) {
      String name = option.longestName();
      if (!UNSHOWN.contains(name)) {
        command.add(option.arity().max() == 0 ? name : name + " " + option.getValue());
      }
    }
    keySource = value("--key-file").map(this::readKeys).orElse(null);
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

  private KeySource readKeys(String file) {
    if (!experiments.isEmpty() || !keys.isEmpty()) {
      throw new Misuse("--key-file has its own keys and rows: drop --keys and --experiment");
    }
    KeySource source =
        new KeySource(file, 2 * (sizes.isEmpty() ? KEY_FILE_SIZE : Collections.max(sizes)));
    command.add("--key-file " + source.name);
    if (sizes.stream().anyMatch(size -> size > source.count / 2)) {
      throw new Misuse(
          Text.format(
              "--sizes: %s has keys for %d entries, since half of the lookups must miss",
              source.name, source.count / 2));
    }
    return source;
  }

  private static Collector collector(String word) {
    Collector collector = constant("--gc", word, Collector.values());
    if (!collector.isAvailable()) {
      throw new Misuse("--gc: this JVM does not have " + collector.title);
    }
    return collector;
  }

  private <E extends Enum<E>> List<E> constants(String option, E[] constants) {
    return list(option, word -> constant(option, word, constants));
  }

  private <T> List<T> list(String option, Function<String, T> parser) {
    return value(option).stream()
        .flatMap(words -> Arrays.stream(words.split(",", -1)))
        .map(parser)
        .distinct()
        .collect(Collectors.toList());
  }

  private Optional<String> value(String option) {
    String value = given.matchedOptionValue(option, null);
    if (value != null && (value.isEmpty() || value.startsWith("--"))) {
      throw new Misuse(option + " needs a value");
    }
    return Optional.ofNullable(value);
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
