package org.fidmap.run.batch;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.report.Html;

/** index.html: every scan with a link to its report, or with what went wrong. */
final class IndexPage {
  private static final int MOST_OTHERS_LISTED = 200;

  private IndexPage() {}

  static byte[] bytes(List<ScanSummary> scans, List<Path> others) {
    Html page = new Html("FIDMap batch");
    List<ScanReport> faults =
        scans.stream().map(ScanSummary::report).filter(report -> !report.hasResult()).toList();
    page.markup("<p>")
        .text((scans.size() - faults.size()) + " of " + scans.size() + " scans have a result. ")
        .markup("<a href=\"" + BatchFolder.SUMMARY + "\">" + BatchFolder.SUMMARY + "</a>")
        .markup(" has a row for each scan and line.</p>\n");
    if (!faults.isEmpty()) {
      page.markup("<ul class=\"warnings\">\n");
      faults.forEach(report -> page.element("li", report.describe()));
      page.markup("</ul>\n");
    }
    page.markup("<div class=\"table\"><table>\n<tr>");
    for (String heading :
        List.of("Scan", "Water reference", "Voxels with lines", "Poor fits", "Lines", "Warnings")) {
      page.element("th", heading);
    }
    page.markup("</tr>\n");
    scans.stream().filter(scan -> scan.report().hasResult()).forEach(scan -> addRow(scan, page));
    page.markup("</table></div>\n");
    listOthers(others, page);
    return page.finish();
  }

  private static void addRow(ScanSummary scan, Html page) {
    page.markup("<tr><td><a href=\"").text(link(scan.scan().result())).markup("\">");
    page.text(scan.report().name()).markup("</a></td>");
    page.element("td", scan.scan().water().map(StudyScan::slashed).orElse(""));
    page.element("td", String.valueOf(scan.voxels()));
    page.element("td", String.valueOf(scan.poorFits()));
    page.element("td", String.valueOf(scan.lines().size()));
    page.element("td", String.join(" ", scan.warnings())).markup("</tr>\n");
  }

  private static String link(Path result) {
    StringBuilder link = new StringBuilder();
    for (Path name : result) {
      link.append(URLEncoder.encode(name.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
      link.append('/');
    }
    return link + "report.html";
  }

  private static void listOthers(List<Path> others, Html page) {
    if (others.isEmpty()) {
      return;
    }
    page.markup("<details>");
    page.element("summary", "Passed over, as no scan: " + others.size()).markup("<ul>\n");
    others.stream()
        .limit(MOST_OTHERS_LISTED)
        .forEach(file -> page.element("li", StudyScan.slashed(file)));
    if (others.size() > MOST_OTHERS_LISTED) {
      page.element("li", "and " + (others.size() - MOST_OTHERS_LISTED) + " more");
    }
    page.markup("</ul></details>\n");
  }
}
