package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapSet;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.LineClass;
import org.fidmap.text.NumberText;

/**
 * The report of one fit.
 *
 * @param input the name of the scan's file or image
 * @param version the program's
 */
public record Report(String input, String checksum, String version) {
  private static final int MOST_LISTED = 100;

  /** The page, which draws the main ones of the lines that {@code maps} has. */
  public byte[] html(ScanFit fit, MapSet maps, Scan prepared, Parallel parallel) {
    MapCatalogue catalogue = new MapCatalogue(fit, maps);
    Focus focus = Focus.of(catalogue);
    boolean mapped = fit.grid().voxels() > 1 && !fit.lines().isEmpty();
    Html html = new Html("FIDMap: " + input, mapped ? Html.resource("page.js") : "");
    html.element("p", scan(fit) + " " + outcome(fit, maps));
    addWarnings(html, fit.notes().warnings());
    FitSection fits = new FitSection(html, catalogue, prepared);
    int typical = focus.voxel() + focus.frame() * fit.grid().voxels();
    String kind = fit.voxels().size() > 1 ? ", a typical fit" : "";
    html.markup("<div class=\"columns\"><main>\n");
    if (mapped) {
      MapSection section = new MapSection(html, catalogue, focus);
      section.addMain();
      TimeCourse.add(html, catalogue);
      section.addFurther();
      html.markup("</main><aside><div id=\"typical\">\n");
      DisplayRange shifts = fits.addChart(kind, typical);
      fits.addMainValues(typical);
      html.markup("</div>\n");
      new VoxelBrowser(catalogue, prepared, focus, section.layouts()).add(html, shifts, parallel);
    } else {
      fits.addChart(kind, typical);
      TimeCourse.add(html, catalogue);
      html.markup("</main><aside>\n");
      fits.addMainValues(typical);
    }
    html.markup("</aside></div>\n<div class=\"prose\">\n");
    html.element("h2", kind.isEmpty() ? "Lines" : "The typical fit in detail");
    fits.addDetails(typical);
    int worst = focus.ranking().worst();
    if (worst >= 0 && worst != typical) {
      html.element("h2", "The fit with the largest residual");
      fits.addChart("", worst);
      fits.addDetails(worst);
    }
    addLines(html, catalogue);
    html.element("h2", "Methods").element("p", Methods.paragraph(fit, version));
    new Checklist(html, catalogue, focus.ranking()).add(version);
    html.element("p", Methods.REFERENCE).element("p", Checklist.REFERENCE);
    addSettings(html, fit);
    html.note(
        "Written by FIDMap "
            + version
            + ", for research use only. Input checksum: "
            + checksum
            + ".");
    return html.markup("</div>\n").finish();
  }

  private static String scan(ScanFit fit) {
    Acquisition facts = fit.acquisition();
    Grid grid = fit.grid();
    return (facts.nucleus() + " at " + NumberText.significant(facts.mhz(), 6) + " MHz; ")
        + (grid.voxels() == 1
            ? "one voxel"
            : grid.nx() + " × " + grid.ny() + " × " + grid.nz() + " voxels")
        + (fit.frames() > 1 ? " in " + fit.frames() + " frames" : "")
        + ("; " + facts.axis().points() + " points")
        + (" over " + NumberText.significant(facts.axis().bandwidth(), 6) + " Hz")
        + milliseconds("dead time", facts.axis().start())
        + milliseconds("TE", facts.echoTime())
        + milliseconds("TR", facts.repetitionTime())
        + ".";
  }

  private static String milliseconds(String name, double seconds) {
    return seconds > 0 ? "; " + name + " " + NumberText.significant(1000 * seconds, 5) + " ms" : "";
  }

  private static String outcome(ScanFit fit, MapSet maps) {
    List<String> statuses = ColourScale.STATUSES.categories();
    int[] counts = new int[statuses.size()];
    for (float code : maps.voxel(VoxelQuantity.STATUS).values()) {
      counts[(int) code]++;
    }
    List<String> parts = new ArrayList<>();
    for (int code = 0; code < counts.length; code++) {
      if (counts[code] > 0) {
        parts.add(counts[code] + " " + statuses.get(code).replace('_', ' '));
      }
    }
    return "Status: "
        + String.join(", ", parts)
        + ". "
        + NumberText.count(fit.lines().size(), "line")
        + " found.";
  }

  private static void addWarnings(Html html, List<String> warnings) {
    if (warnings.isEmpty()) {
      html.note("There are no warnings.");
    } else {
      html.list("warnings", warnings);
    }
  }

  private static void addLines(Html html, MapCatalogue catalogue) {
    ScanFit fit = catalogue.fit();
    if (fit.voxels().size() == 1 || fit.lines().isEmpty()) {
      return;
    }
    List<ScanLine> main = new ArrayList<>();
    List<ScanLine> others = new ArrayList<>();
    for (ScanLine line : MapSet.byImportance(fit)) {
      if (line.role() != Role.BASELINE
          && !MapSet.isUnnamed(line.name())
          && main.size() < MOST_LISTED) {
        main.add(line);
      } else if (others.size() < MOST_LISTED) {
        others.add(line);
      }
    }
    html.element("h2", "Lines of the scan")
        .table("numbers", lineRows(fit, main.isEmpty() ? others : main));
    if (!main.isEmpty() && !others.isEmpty()) {
      String count = NumberText.count(others.size(), "more line");
      html.markup("<details>").element("summary", count + " (lines.csv has all)");
      html.table("numbers", lineRows(fit, others)).markup("</details>\n");
    }
  }

  private static List<List<String>> lineRows(ScanFit fit, List<ScanLine> lines) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Line", "Role", "Mean shift (ppm)", "Fitted in", "CRLB ≤ 50% in", "Classes"));
    Map<String, Integer> detections = detections(fit);
    for (ScanLine line : lines) {
      List<String> shares = new ArrayList<>();
      for (LineClass lineClass : LineClass.values()) {
        double share = line.share(lineClass);
        if (share > 0) {
          shares.add((share < 0.01 ? "<1%" : NumberText.percent(share)) + " " + lineClass.label());
        }
      }
      rows.add(
          List.of(
              line.name(),
              line.role().label(),
              NumberText.resolve(line.ppm(), 0.01),
              NumberText.count(line.voxels(), fit.frames() > 1 ? "FID" : "voxel"),
              detections.getOrDefault(line.name(), 0).toString(),
              String.join(", ", shares)));
    }
    return rows;
  }

  /** A model's molecules are fitted in every voxel, whether or not the data show them. */
  private static Map<String, Integer> detections(ScanFit fit) {
    Map<String, Integer> counts = new HashMap<>();
    for (VoxelFit voxel : fit.voxels()) {
      for (NamedLine line : voxel.lines()) {
        double amplitude = line.line().amplitude();
        if (amplitude > 0 && amplitude >= 2 * line.fit().sd().amplitude()) {
          counts.merge(line.name(), 1, Integer::sum);
        }
      }
    }
    return counts;
  }

  private static void addSettings(Html html, ScanFit fit) {
    List<List<String>> changed = new ArrayList<>(List.of(List.of("Option", "Value", "Meaning")));
    List<List<String>> unchanged = new ArrayList<>(changed);
    for (Option<?> option : Options.RECORDED) {
      String value = fit.settings().text(option);
      if (option.namesFile(value)) {
        // Folders are often named after patients.
        value = value.replaceFirst("(?s).*[/\\\\](?=.)", "");
      }
      (fit.settings().isDefault(option) ? unchanged : changed)
          .add(List.of(option.key(), value.isEmpty() ? "not set" : value, option.help()));
    }
    html.element("h2", "Settings");
    if (changed.size() > 1) {
      html.table("options", changed);
    } else {
      html.element("p", "Every option has its default.");
    }
    html.markup("<details>").element("summary", "Options at their defaults");
    html.table("options", unchanged).markup("</details>\n");
  }
}
