package io.github.unlatched.jmh.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A report's raw data, from which all else is derived. */
final class Results {
  private static final String SAMPLES = "results.json";
  private static final String MACHINE = "machine.json";
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  final Machine machine;
  final List<Sample> samples = new ArrayList<>();

  Results(Machine machine) {
    this.machine = machine;
  }

  static Results read(Path directory) throws IOException {
    if (!Files.exists(directory.resolve(SAMPLES)) || !Files.exists(directory.resolve(MACHINE))) {
      throw new Misuse(directory + " has no " + SAMPLES + " and " + MACHINE);
    }
    Machine machine = GSON.fromJson(Files.readString(directory.resolve(MACHINE)), Machine.class);
    JsonObject[] all =
        GSON.fromJson(Files.readString(directory.resolve(SAMPLES)), JsonObject[].class);
    if (machine == null || all == null) {
      throw new JsonParseException("a file in " + directory + " is empty");
    }
    Results results = new Results(machine);
    Arrays.stream(all).map(Sample::new).forEach(results.samples::add);
    return results;
  }

  /** Returns the results that a directory has so far, which must be this machine's. */
  static Results resumed(Path directory, Machine here) throws IOException {
    if (!Files.exists(directory.resolve(SAMPLES))) {
      return new Results(here);
    }
    Results results = read(directory);
    if (!results.machine.isLike(here)) {
      throw new Misuse(
          "--resume: "
              + directory
              + " was measured with another machine, JVM, collector or file of keys");
    }
    results.machine.notes.removeIf(note -> note.startsWith("Failed"));
    return results;
  }

  /** Replaces a file in one step, so that a kill leaves the old one or the new. */
  static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".tmp");
    Files.writeString(draft, text);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Tells whether a job has all its samples. They take the job's labels, and so its meanings. */
  boolean adopt(List<Label> labels) {
    int found = 0;
    for (Label label : labels) {
      int index = indexOf(label);
      if (index >= 0) {
        samples.set(index, Sample.labelled(samples.get(index).json, label));
        found++;
      }
    }
    return found == labels.size();
  }

  /** A paired job that lacked one sample gives them all again, since a ratio needs one fork's. */
  void put(Sample sample) {
    int index = indexOf(sample.label);
    if (index < 0) {
      samples.add(sample);
    } else {
      samples.set(index, sample);
    }
  }

  void writeTo(Path directory) throws IOException {
    StringJoiner lines = new StringJoiner(",\n", "[\n", "\n]\n");
    samples.forEach(sample -> lines.add(sample.json.toString()));
    replace(directory.resolve(SAMPLES), lines.toString());
    replace(directory.resolve(MACHINE), GSON.toJson(machine) + "\n");
  }

  private int indexOf(Label label) {
    String wanted = label.toString();
    for (int index = 0; index < samples.size(); index++) {
      if (samples.get(index).label.toString().equals(wanted)) {
        return index;
      }
    }
    return -1;
  }
}
