package io.github.unlatched.jmh.report;

import com.google.gson.Gson;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report as one HTML file that loads nothing. Its tables need no script. */
final class Page {
  private static final String CHART_JS = "/META-INF/resources/webjars/chart.js/4.5.1/";
  private static final String LEGEND =
      "<p><span class=\"win\">Better</span> than the baseline, <span class=\"draw\">too close to"
          + " call</span>, or <span class=\"loss\">worse</span>.</p>\n";
  private static final Gson GSON = new Gson();

  private Page() {}

  /** The first chart leads the page, and the verdict follows it. */
  static String of(
      Optional<Sheet> verdict, List<String> remarks, List<String> preface, List<Sheet> sheets) {
    StringBuilder body = new StringBuilder();
    Optional<Chart> lead = sheets.stream().flatMap(Page::charts).findFirst();
    appendCharts(body, lead.stream());
    verdict.ifPresent(table -> appendTable(body, "verdict", table));
    remarks.forEach(line -> body.append(element("p", "", line)).append('\n'));
    body.append("<ul>\n");
    preface.forEach(line -> body.append(element("li", "", line)).append('\n'));
    body.append("</ul>\n");
    body.append(LEGEND).append("<nav>\n");
    for (int index = 0; index < sheets.size(); index++) {
      body.append(element("a", " href=\"#sheet-" + index + '"', sheets.get(index).title));
    }
    body.append("\n</nav>\n");
    for (int index = 0; index < sheets.size(); index++) {
      appendTable(body, "sheet-" + index, sheets.get(index));
      appendCharts(body, charts(sheets.get(index)).filter(chart -> chart != lead.orElseThrow()));
    }
    String library =
        Text.resource(CHART_JS + "dist/chart.umd.min.js").replaceAll("//# sourceMappingURL.*", "");
    return Text.resource("page.html")
        .replace("@LICENCE@", Text.resource(CHART_JS + "LICENSE.md"))
        .replace("@SCRIPTS@", library + "\n" + Text.resource("charts.js"))
        .replace("@BODY@", body); // Last, since a name in it may look like one of the marks.
  }

  private static Stream<Chart> charts(Sheet sheet) {
    return sheet.charts.stream().filter(chart -> !chart.isEmpty());
  }

  private static void appendTable(StringBuilder body, String id, Sheet sheet) {
    body.append(element("h2", " id=\"" + id + '"', sheet.title));
    body.append(element("p", "", sheet.caption)).append("\n<div class=\"table\"><table>\n");
    for (List<Sheet.Cell> row : sheet.rows) {
      String tag = row == sheet.rows.get(0) ? "th" : "td";
      body.append("<tr>");
      for (Sheet.Cell cell : row) {
        body.append(element(tag, " class=\"" + Text.word(cell.verdict) + '"', cell.text));
      }
      body.append("</tr>\n");
    }
    body.append("</table></div>\n");
  }

  private static void appendCharts(StringBuilder body, Stream<Chart> charts) {
    body.append("<div class=\"charts\">\n");
    charts.forEach(
        chart ->
            body.append(
                element("figure", " data-chart=\"" + escape(GSON.toJson(chart)) + '"', "")));
    body.append("\n</div>\n");
  }

  private static String element(String tag, String attributes, String text) {
    return "<" + tag + attributes + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
