package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.MapSet;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.mapping.result.VoxelQuantity;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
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
  public byte[] html(ScanFit fit, MapSet maps, Scan prepared) {
    Html html = new Html("FIDMap: " + input);
    html.element("p", scan(fit)).element("p", outcome(fit, maps));
    addWarnings(html, fit.notes().warnings());
    List<ScanLine> main = MapSection.mainLines(maps);
    addLines(html, fit, main);
    MapSection.add(html, fit, maps, main);
    new FitSection(html, fit, maps, main, prepared).add();
    html.element("h2", "Methods").element("p", Methods.paragraph(fit, version));
    addSteps(html, fit.notes().steps());
    html.element("p", Methods.REFERENCE);
    addSettings(html, fit);
    html.note(
        "Written by FIDMap "
            + version
            + ", for research use only. Input checksum: "
            + checksum
            + ".");
    return html.finish();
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
    html.element("h2", "Warnings");
    if (warnings.isEmpty()) {
      html.element("p", "None.");
      return;
    }
    html.list("warnings", warnings);
  }

  private static void addSteps(Html html, List<String> steps) {
    if (!steps.isEmpty()) {
      html.element("p", "For this scan:").list("steps", steps);
    }
  }

  private static void addLines(Html html, ScanFit fit, List<ScanLine> main) {
    if (fit.voxels().size() == 1 || fit.lines().isEmpty()) {
      return;
    }
    html.element("h2", "Lines").table("numbers", lineRows(fit, main));
    List<ScanLine> others = new ArrayList<>();
    Set<String> shown = new HashSet<>();
    for (ScanLine line : main) {
      shown.add(line.name());
    }
    for (ScanLine line : MapSet.byImportance(fit)) {
      if (!shown.contains(line.name()) && others.size() < MOST_LISTED) {
        others.add(line);
      }
    }
    if (!others.isEmpty()) {
      String count = NumberText.count(others.size(), "more line");
      html.markup("<details>").element("summary", count + " (lines.csv has all)");
      html.table("numbers", lineRows(fit, others)).markup("</details>\n");
    }
  }

  private static List<List<String>> lineRows(ScanFit fit, List<ScanLine> lines) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Line", "Role", "Mean shift (ppm)", "Found in", "Classes"));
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
              String.join(", ", shares)));
    }
    return rows;
  }

  private static void addSettings(Html html, ScanFit fit) {
    List<List<String>> changed = new ArrayList<>(List.of(List.of("Option", "Value", "Meaning")));
    List<List<String>> unchanged = new ArrayList<>(changed);
    for (Option<?> option : Options.RECORDED) {
      String value = fit.settings().text(option);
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
