package org.fidmap.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.render.MapSet;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.RunOptions;
import org.fidmap.run.FitRun;
import org.fidmap.signal.LineClass;

/** {@code fidmap fit}. */
final class FitCommand implements Subcommand {
  private static final int MOST_LINES_LISTED = 12;
  private static final double RARE_SHARE = 0.02;

  @Override
  public Usage usage() {
    return new Usage(
        "fit",
        "INPUT --out DIR [OPTIONS]",
        "Find the lines in every voxel of a scan, and write maps, tables and a report.",
        List.of(Sections.INPUT),
        List.of(
            new Usage.Section("Running", RunOptions.ALL),
            Sections.SCAN,
            Sections.PREPARATION,
            Sections.FIT,
            Sections.BASIS,
            Sections.PRIOR,
            Sections.CONCENTRATION),
        List.of(
            "fidmap fit scan.nii.gz --out result",
            "fidmap fit scan.SDAT --water-reference water.SDAT --out result",
            "fidmap fit fid.txt --dwell 0.0001 --mhz 120 --nucleus 31P --out result",
            "fidmap fit other.nii.gz --settings result/settings.json --out other"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Path folder = arguments.folder("the result");
    ScanFit fit = FitRun.ofFile(arguments.path(0), arguments.settings()).run(console).fit();
    console.say(
        arguments.path(0) + ": " + Describe.scan(fit.acquisition(), fit.grid(), fit.frames()));
    console.say(fit.notes());
    console.say("Voxels: " + statuses(fit));
    listLines(fit, console);
    console.say("Wrote " + folder + "; start with report.html.");
    return Main.SUCCESS;
  }

  private static String statuses(ScanFit fit) {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    for (VoxelFit voxel : fit.voxels()) {
      counts.put(voxel.status(), counts.getOrDefault(voxel.status(), 0) + 1);
    }
    List<String> parts = new ArrayList<>();
    for (Map.Entry<Status, Integer> count : counts.entrySet()) {
      parts.add(count.getValue() + " " + count.getKey().label().replace('_', ' '));
    }
    return String.join(", ", parts);
  }

  private static void listLines(ScanFit fit, Console console) {
    List<ScanLine> all = MapSet.byImportance(fit);
    if (all.isEmpty()) {
      console.say("No line stands above the noise.");
      return;
    }
    int most = 0;
    for (ScanLine line : all) {
      most = Math.max(most, line.voxels());
    }
    List<ScanLine> listed = new ArrayList<>();
    for (ScanLine line : all) {
      if (listed.size() < MOST_LINES_LISTED && line.voxels() > RARE_SHARE * most) {
        listed.add(line);
      }
    }
    listed.sort(Comparator.comparingDouble(ScanLine::ppm));
    console.say(row("line", "ppm", "voxels", "classes"));
    for (ScanLine line : listed) {
      String ppm = Describe.decimals(line.ppm(), 2);
      console.say(row(line.name(), ppm, String.valueOf(line.voxels()), classes(line)));
    }
    if (all.size() > listed.size()) {
      console.say("  and " + (all.size() - listed.size()) + " more in lines.csv");
    }
  }

  private static String classes(ScanLine line) {
    List<String> shares = new ArrayList<>();
    for (LineClass lineClass : LineClass.values()) {
      long percent = Math.round(100 * line.share(lineClass));
      if (percent > 0) {
        shares.add(percent + "% " + lineClass.label());
      }
    }
    return String.join(", ", shares);
  }

  private static String row(String name, String ppm, String voxels, String classes) {
    return "  " + name + gap(24, name + ppm) + ppm + gap(8, voxels) + voxels + "  " + classes;
  }

  private static String gap(int width, String text) {
    return " ".repeat(Math.max(1, width - text.length()));
  }
}
