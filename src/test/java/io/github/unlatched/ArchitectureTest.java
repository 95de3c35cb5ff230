package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import io.github.unlatched.testing.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the packages to the table in {@code docs/design/architecture.md}. */
class ArchitectureTest {
  private static final String ROOT = "io.github.unlatched.";
  private static final Pattern NAME = Pattern.compile("(?<=`)[A-Za-z.]+(?=\\*?`)");
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath(Library.root());

  @Test
  void eachPartUsesOnlyWhatItsRowAllows() throws IOException {
    LayeredArchitecture rule =
        Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    Map<String, List<String>> table = table();
    for (String part : table.keySet()) {
      rule =
          rule.layer(part)
              .definedBy(DescribedPredicate.describe(part, type -> partOf(type).equals(part)));
    }
    for (Map.Entry<String, List<String>> row : table.entrySet()) {
      List<String> allowed = new ArrayList<>(row.getValue());
      for (int index = 0; index < allowed.size(); index++) {
        allowed.addAll(table.get(allowed.get(index)));
        assertTrue(index < 10_000, "the table has a cycle");
      }
      rule =
          allowed.isEmpty()
              ? rule.whereLayer(row.getKey()).mayNotAccessAnyLayer()
              : rule.whereLayer(row.getKey()).mayOnlyAccessLayers(allowed.toArray(String[]::new));
    }
    rule.check(CLASSES);
  }

  @Test
  void everyClassIsInAPartThatHasARow() throws IOException {
    assertEquals(
        table().keySet(),
        CLASSES.stream()
            .filter(type -> !type.getName().endsWith("-info"))
            .map(ArchitectureTest::partOf)
            .collect(Collectors.toSet()));
  }

  @Test
  void skipTreePackageHasOnlyPublicFronts() {
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(
                type ->
                    partOf(type).equals("skiptree")
                        && type.isTopLevelClass()
                        && !type.getName().endsWith("-info"))
            .filter(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
            .collect(Collectors.toList()));
  }

  @Test
  void onlyTheStoreKnowsOfSprouts() {
    assertEquals(
        Set.of("SkipTree"),
        CLASSES.get(ROOT + "internal.tree.Sprout").getDirectDependenciesToSelf().stream()
            .map(use -> use.getOriginClass().getSimpleName())
            .collect(Collectors.toSet()));
  }

  @Test
  void levelsHoldOnlyNodesAndTheirOrder() {
    assertEquals(
        Set.of("Node", "Comparator", "VarHandle"),
        CLASSES.get(ROOT + "internal.tree.Levels").getFields().stream()
            .map(field -> field.getRawType().getSimpleName())
            .collect(Collectors.toSet()));
  }

  private static String partOf(JavaClass type) {
    String name = type.getName();
    if (!name.startsWith(ROOT)) {
      return "";
    } else if (type.getPackageName().equals(ROOT + "internal")) {
      return name.replaceAll(".*\\.(Sub|Hashed).*", "internal.$1");
    }
    return type.getPackageName().substring(ROOT.length()).replace("keys.built", "keys");
  }

  /** Returns the parts in the first column, each with those in the last. */
  private static Map<String, List<String>> table() throws IOException {
    String page = Files.readString(Path.of("docs/design/architecture.md"));
    Map<String, List<String>> table = new HashMap<>();
    for (String line : page.split("\\| May use \\|")[1].split("\\R\\R")[0].split("\\R")) {
      String[] cells = line.split("\\|");
      if (line.startsWith("| `")) {
        namesIn(cells[1]).forEach(part -> table.put(part, namesIn(cells[3])));
      }
    }
    return table;
  }

  private static List<String> namesIn(String cell) {
    return NAME.matcher(cell).results().map(MatchResult::group).collect(Collectors.toList());
  }
}
