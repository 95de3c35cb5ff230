package io.github.unlatched.jmh.report;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Runs a plan, showing progress, and saves the report after every job. */
final class Campaign {
  /** The seconds of guesswork that the measured pace is weighed against. */
  private static final double PRIOR_SECONDS = 30;

  private final Choices choices;
  private final Results results;
  private final List<Job> jobs;

  /** Guarded by this, so that an interruption never sees a report half written. */
  private boolean isOver;

  Campaign(Choices choices) throws IOException {
    this.choices = choices;
    Plan plan = new Plan(choices, Runtime.getRuntime().availableProcessors());
    Machine here = new Machine(choices);
    results = choices.resumes ? Results.resumed(choices.out, here) : new Results(here);
    results.machine.commands.add(String.join(" ", choices.command));
    results.machine.notes.addAll(plan.notes);
    jobs = plan.jobs;
    jobs.removeIf(job -> results.adopt(job.labels()));
  }

  /** Returns whether every job succeeded. */
  boolean run() throws IOException {
    results.machine.describe().stream().map(Text::oneLine).forEach(System.out::println);
    double total = jobs.stream().mapToDouble(Job::seconds).sum();
    System.out.printf(
        "%nThis takes about %s, in %d JVMs. Leave the machine otherwise idle.%n",
        Text.duration(total), jobs.size());
    if (choices.isDryRun) {
      jobs.forEach(System.out::println);
      return true;
    }
    createDirectory();
    results.machine.pending = jobs.size();
    save();
    Runtime.getRuntime().addShutdownHook(new Thread(this::conclude));
    boolean succeeded = true;
    long start = System.nanoTime();
    double guessed = 0;
    for (int index = 0; index < jobs.size(); index++) {
      Job job = jobs.get(index);
      double pace = ((System.nanoTime() - start) / 1e9 + PRIOR_SECONDS) / (guessed + PRIOR_SECONDS);
      String left = Text.duration(pace * (total - guessed));
      show(Text.format("[%d/%d, %s left] %s", index + 1, jobs.size(), left, job));
      succeeded &= run(job);
      guessed += job.seconds();
    }
    conclude();
    return succeeded;
  }

  private void createDirectory() {
    try {
      Files.createDirectories(choices.out);
    } catch (IOException e) {
      throw new Misuse("--out: cannot make the directory " + choices.out);
    }
  }

  private boolean run(Job job) throws IOException {
    try {
      record(job.run());
      return true;
    } catch (RunnerException | IllegalStateException failure) {
      String note = "Failed: " + job + ": " + rootOf(failure);
      synchronized (this) {
        show(note);
        results.machine.notes.add(note);
        save();
      }
      return false;
    }
  }

  private synchronized void record(List<Sample> samples) throws IOException {
    samples.forEach(results::put);
    CollectorWatch.titleIn(samples.get(0)).ifPresent(results.machine::noteCollector);
    results.machine.pending--;
    save();
  }

  private synchronized void show(String line) {
    if (!isOver) {
      System.out.println(line);
    }
  }

  private synchronized void save() throws IOException {
    if (!isOver) {
      results.writeTo(choices.out);
      new Findings(results).writeTo(choices.out);
    }
  }

  private synchronized void conclude() {
    if (!isOver) {
      isOver = true;
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      Findings findings = new Findings(results);
      System.out.printf(
          "%n%s%nThe page is %s%n%s",
          findings.tables(), choices.out.resolve(Findings.PAGE), findings.verdict());
    }
  }

  /** JMH wraps what a benchmark threw twice, the second time as a suppressed exception. */
  private static Throwable rootOf(Throwable failure) {
    if (failure.getCause() != null) {
      return rootOf(failure.getCause());
    }
    return failure.getSuppressed().length > 0 ? rootOf(failure.getSuppressed()[0]) : failure;
  }
}
