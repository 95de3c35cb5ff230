package io.github.unlatched.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.unlatched.agent.programs.Isolator;
import io.github.unlatched.agent.programs.Maker;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The finished jar, in JVMs of its own. */
class AgentTest {
  private static final String PROGRAMS = Maker.class.getPackageName();
  private static final String MAKER = Maker.class.getName();

  /** M and S are the adapters, C a class of the JDK, and H the program's subclass. */
  private static final String SWAPPED = "new MS, references MSC, subclass HM, ant";

  private static final String UNSWAPPED = "new CC, references CCC, subclass HC, ant";

  /** Has the programs, and neither the agent's classes nor the library's. */
  @TempDir Path folder;

  @BeforeEach
  void copyPrograms() throws IOException {
    String directory = PROGRAMS.replace('.', '/');
    Path target = Files.createDirectories(folder.resolve(directory));
    for (File file : Path.of("target/agent-test-classes", directory).toFile().listFiles()) {
      Files.copy(file.toPath(), target.resolve(file.getName()));
    }
  }

  @Test
  void swapsSilently() throws IOException {
    Jvm jvm = run("", MAKER);
    assertEquals(List.of(SWAPPED, ""), List.of(jvm.result(), jvm.errors));
    assertEquals(SWAPPED, run("learn", MAKER).result());
  }

  @Test
  void verboseListsEachPlace() throws IOException {
    String log = run("verbose,exclude=" + MAKER + "$Heir", MAKER).errors;
    assertEquals(8, log.lines().count(), log);
    assertTrue(log.contains("swapped new ConcurrentSkipListSet in " + MAKER + ".main, line "), log);
    assertTrue(log.contains("swapped ConcurrentSkipListMap::new in "), log);
    assertTrue(log.contains(": it is serializable") && log.contains(": not included"), log);
    assertTrue(log.contains("left " + MAKER + "$Heir: it extends ConcurrentSkipListMap"), log);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "include=io.github true",
        "include=io.git false",
        "include=com.acme,include=io true",
        "exclude=io false",
        "exclude=com true",
        "include=io,exclude=io.github false",
        "include=io.github,exclude=io true"
      })
  void longestNameDecides(String options, boolean swaps) throws IOException {
    assertEquals(swaps ? SWAPPED : UNSWAPPED, run(options, MAKER).result());
  }

  @ParameterizedTest
  @ValueSource(strings = {"verbos", "include", "include=", "exclude=com/acme", "learn=no"})
  void badOptionStopsTheJvm(String option) throws IOException {
    Jvm jvm = run("verbose," + option, MAKER);
    assertEquals(List.of(2, "", 1L), List.of(jvm.status, jvm.out, jvm.errors.lines().count()));
    assertTrue(jvm.errors.contains("'" + option + "'"), jvm.errors);
  }

  @Test
  void swapsUnderALoaderWithNoParentUnlessThatHidesTheAdapters() throws IOException {
    assertEquals(SWAPPED, run("", Isolator.class.getName()).result());
    Jvm hidden = new Jvm(Jvm.agent(""), "-cp", folder.toString(), Isolator.class.getName(), "hide");
    assertEquals(UNSWAPPED, hidden.result());
    assertTrue(hidden.errors.startsWith("unlatched: left " + MAKER + ", whose"), hidden.errors);
  }

  @Test
  void swapsOnTheModulePath() throws IOException {
    ClassWriter descriptor = new ClassWriter(0);
    descriptor.visit(Opcodes.V11, Opcodes.ACC_MODULE, "module-info", null, null, null);
    descriptor.visitModule("acme", 0, null).visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    Files.write(folder.resolve("module-info.class"), descriptor.toByteArray());
    assertEquals(
        SWAPPED, new Jvm(Jvm.agent(""), "-p", folder.toString(), "-m", "acme/" + MAKER).result());
  }

  @Test
  void jarMayBeRenamed() throws IOException {
    Path jar = Files.copy(Jvm.AGENT_JAR, folder.resolve("another name.jar"));
    Jvm jvm =
        new Jvm(
            "-javaagent:" + jar, "-Xshare:off", "-cp", folder.toString(), Isolator.class.getName());
    assertEquals(SWAPPED, jvm.result());
  }

  @Test
  void classWithNoRoomForAnotherConstantLoadsUnchanged() throws IOException {
    Path file = folder.resolve(MAKER.replace('.', '/') + ".class");
    ClassWriter full = copyOf(new ClassReader(Files.readAllBytes(file)));
    int filler = 0;
    while (full.newConst(filler) < 0xFFFE) {
      filler++;
    }
    Files.write(file, full.toByteArray());
    Jvm jvm = run("", MAKER);
    assertEquals("new CC, references CCC, subclass HM, ant", jvm.result());
    assertEquals(1, jvm.errors.lines().count(), jvm.errors);
    assertTrue(jvm.errors.contains(MAKER + ", which cannot be rewritten"), jvm.errors);
  }

  @Test
  void jdkWithAnUnknownMethodIsRefused() throws IOException {
    ClassWriter future = copyOf(new ClassReader(ConcurrentSkipListSet.class.getName()));
    future.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE, "median", "()V", null, null);
    Path patch = folder.resolve("patch");
    Path file = patch.resolve(Rewriter.SKIP_LIST + "Set.class");
    Files.createDirectories(file.getParent());
    Files.write(file, future.toByteArray());
    Jvm jvm =
        new Jvm(
            Jvm.agent(""), "--patch-module=java.base=" + patch, "-cp", folder.toString(), MAKER);
    assertEquals(UNSWAPPED, jvm.result());
    assertTrue(jvm.errors.contains("nothing is swapped") && jvm.errors.contains("median()"));
  }

  @Test
  void jarHasNoClassThatAProgramMayHaveToo() throws IOException {
    try (JarFile jar = new JarFile(Jvm.AGENT_JAR.toFile())) {
      jar.stream()
          .map(entry -> entry.getName())
          .filter(name -> name.endsWith(".class"))
          .forEach(name -> assertTrue(name.startsWith("io/github/unlatched/agent/"), name));
    }
  }

  private Jvm run(String options, String program) throws IOException {
    return new Jvm(Jvm.agent(options), "-cp", folder.toString(), program);
  }

  private static ClassWriter copyOf(ClassReader reader) {
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    return writer;
  }
}
