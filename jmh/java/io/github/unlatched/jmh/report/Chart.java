package io.github.unlatched.jmh.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The data of one chart. The page's script hands it to Chart.js. */
final class Chart {
  /** What is drawn at each label. */
  enum Style {
    /** A ratio's interval and value, from three numbers: low, value and high. */
    RATIOS,
    BARS,
    LINES,
    LOG_LINES
  }

  private final Style style;
  private final String title;
  private final String labelAxis;
  private final String valueAxis;
  private final List<String> labels = new ArrayList<>();

  /** For each entrant, its points by the index of their label. */
  private final Map<String, Map<Integer, double[]>> series = new LinkedHashMap<>();

  Chart(Style style, String title, String labelAxis, String valueAxis) {
    this.style = style;
    this.title = title;
    this.labelAxis = labelAxis;
    this.valueAxis = valueAxis;
  }

  void add(String entrant, String label, double... point) {
    if (!labels.contains(label)) {
      labels.add(label);
    }
    series.computeIfAbsent(entrant, name -> new TreeMap<>()).put(labels.indexOf(label), point);
  }

  boolean isEmpty() {
    return labels.isEmpty();
  }
}
