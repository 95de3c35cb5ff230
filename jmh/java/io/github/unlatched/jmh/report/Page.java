package io.github.unlatched.jmh.report;

import com.google.gson.Gson;
import java.util.List;

/** The report as one HTML file that loads nothing. Its tables need no script. */
final class Page {
  private static final String CHART_JS = "/META-INF/resources/webjars/chart.js/4.5.1/";
  private static final Gson GSON = new Gson();

  private Page() {}

  static String of(List<String> preface, List<String> verdict, List<Sheet> sheets) {
    StringBuilder body = new StringBuilder("<ul>\n");
    preface.forEach(line -> body.append(element("li", "", line)).append('\n'));
    body.append("</ul>\n");
    verdict.forEach(line -> body.append(element("p", "", line)).append('\n'));
    body.append("<nav>\n");
    for (int index = 0; index < sheets.size(); index++) {
      body.append(element("a", " href=\"#sheet-" + index + '"', sheets.get(index).title));
    }
    body.append("\n</nav>\n");
    for (int index = 0; index < sheets.size(); index++) {
      body.append(element("h2", " id=\"sheet-" + index + '"', sheets.get(index).title));
      append(body, sheets.get(index));
    }
    String library =
        Text.resource(CHART_JS + "dist/chart.umd.min.js").replaceAll("//# sourceMappingURL.*", "");
    return Text.resource("page.html")
        .replace("@LICENCE@", Text.resource(CHART_JS + "LICENSE.md"))
        .replace("@SCRIPTS@", library + "\n" + Text.resource("charts.js"))
        .replace("@BODY@", body); // Last, since a name in it may look like one of the marks.
  }

  private static void append(StringBuilder body, Sheet sheet) {
    body.append(element("p", "", sheet.caption)).append("\n<div class=\"table\"><table>\n");
    for (List<Sheet.Cell> row : sheet.rows) {
      String tag = row == sheet.rows.get(0) ? "th" : "td";
      body.append("<tr>");
      for (Sheet.Cell cell : row) {
        body.append(element(tag, " class=\"" + Text.word(cell.verdict) + '"', cell.text));
      }
      body.append("</tr>\n");
    }
    body.append("</table></div>\n<div class=\"charts\">\n");
    for (Chart chart : sheet.charts) {
      if (!chart.isEmpty()) {
        body.append(element("figure", " data-chart=\"" + escape(GSON.toJson(chart)) + '"', ""));
      }
    }
    body.append("\n</div>\n");
  }

  private static String element(String tag, String attributes, String text) {
    return "<" + tag + attributes + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
