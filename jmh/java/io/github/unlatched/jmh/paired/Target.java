package io.github.unlatched.jmh.paired;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The ordinary benchmark whose method the entrants of a paired fork take turns at. */
final class Target {
  private final BenchmarkListEntry entry;

  Target(String method) {
    entry =
        BenchmarkList.defaultList()
            .find(
                OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT),
                List.of("Benchmark\\." + method + "$"),
                List.of())
            .stream()
            .filter(each -> each.getMode() == Mode.Throughput)
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no throughput benchmark " + method));
  }

  TimeUnit unit() {
    return entry.getTimeUnit().orElse(TimeUnit.SECONDS);
  }

  /** Returns what JMH would tell the benchmark, if it ran one entrant of a match in this fork. */
  BenchmarkParams paramsOf(Match match, int place, int threads, BenchmarkParams fork) {
    Map<String, String> values = new TreeMap<>();
    entry.getParams().orElse(Map.of()).forEach((name, all) -> values.put(name, all[0]));
    match.parameters.forEach(values::replace); // JMH too passes over those that it lacks.
    values.put("subject", match.subjects.get(place));
    WorkloadParams workload = new WorkloadParams();
    values.forEach((name, value) -> workload.put(name, value, 0));
    return new BenchmarkParams(
        entry.getUsername(),
        entry.generatedTarget(),
        fork.shouldSynchIterations(),
        threads,
        new int[] {threads},
        List.of(),
        fork.getForks(),
        fork.getWarmupForks(),
        fork.getWarmup(),
        fork.getMeasurement(),
        entry.getMode(),
        workload,
        unit(),
        1,
        fork.getJvm(),
        fork.getJvmArgs(),
        fork.getJdkVersion(),
        fork.getVmName(),
        fork.getVmVersion(),
        fork.getJmhVersion(),
        fork.getTimeout());
  }
}
