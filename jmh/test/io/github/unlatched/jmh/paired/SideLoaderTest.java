package io.github.unlatched.jmh.paired;

import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import io.github.unlatched.jmh.EverydayBenchmark;
import io.github.unlatched.jmh.Rig;
import io.github.unlatched.skiptree.ConcurrentSkipTreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jmh.infra.Blackhole;

class SideLoaderTest {
  private final SideLoader loader = new SideLoader();

  @ParameterizedTest
  @ValueSource(
      classes = {
        Rig.class,
        EverydayBenchmark.class,
        ConcurrentSkipTreeMap.class,
        SnapTreeMap.class
      })
  void sideHasItsOwnLoopBenchmarkLibraryAndRivals(Class<?> type) throws Exception {
    assertSame(loader, loader.loadClass(type.getName()).getClassLoader());
  }

  @ParameterizedTest
  @ValueSource(classes = {Side.class, Blackhole.class, ConcurrentSkipListMap.class})
  void sidesShareTheirInterfaceJmhAndTheJdk(Class<?> type) throws Exception {
    assertSame(type, loader.loadClass(type.getName()));
  }

  @Test
  void missingClassIsReported() {
    assertThrows(
        ClassNotFoundException.class, () -> loader.loadClass("io.github.unlatched.Absent"));
  }
}
