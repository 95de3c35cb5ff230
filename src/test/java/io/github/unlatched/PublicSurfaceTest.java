package io.github.unlatched;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.unlatched.testing.Library;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the exported types to {@code api.txt}, from which no released line may be removed. */
class PublicSurfaceTest {
  private final List<String> surface = new ArrayList<>();

  @BeforeEach
  void list() throws Exception {
    ModuleDescriptor module =
        ModuleFinder.of(Library.root()).findAll().iterator().next().descriptor();
    for (String name : Library.classNames()) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      if (isVisible(type.getModifiers())
          && module.exports().stream().anyMatch(to -> to.source().equals(type.getPackageName()))) {
        add(type);
      }
    }
  }

  @Test
  void exportsWhatIsListedAndNothingElse() throws Exception {
    Path found = Files.write(Path.of("target", "api.txt"), surface);
    assertEquals(
        Files.readAllLines(Path.of("src/test/resources/api.txt")), surface, "see " + found);
  }

  @Test
  void noSignatureNamesAnInternalType() {
    surface.forEach(line -> assertFalse(line.contains("internal."), line));
  }

  private void add(Class<?> type) {
    Stream<String> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .map(Class::getName);
    surface.add(
        shorten(type.toGenericString() + parents.collect(Collectors.joining(", ", " : ", ""))));
    Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Stream::of)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .map(member -> "  " + shorten(member.toString().replace(type.getName() + ".", "")))
        .sorted()
        .forEach(surface::add);
  }

  private static String shorten(String signature) {
    return signature.replaceAll("java(\\.[a-z]+)*\\.|io\\.github\\.unlatched\\.|public ", "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
