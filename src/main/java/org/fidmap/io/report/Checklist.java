package org.fidmap.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.VoxelRanking;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;
import org.fidmap.text.NumberText;

/** What the MRSinMRS checklist asks for, as far as the scan's file and the fit know it. */
record Checklist(Html html, MapCatalogue catalogue, VoxelRanking ranking) {
  static final String REFERENCE =
      "[2] A. Lin et al., “Minimum Reporting Standards for in vivo Magnetic Resonance Spectroscopy"
          + " (MRSinMRS): Experts' consensus recommendations”, NMR Biomed. 2021;34:e4484.";

  private static final String UNKNOWN = "not in the file";

  /** Gyromagnetic ratios in MHz/T. */
  private static final Map<String, Double> MHZ_A_TESLA =
      Map.of(
          "1H", 42.577, "2H", 6.536, "13C", 10.708, "19F", 40.078, "23Na", 11.262, "31P", 17.235);

  /** Quartiles of this many values are exact enough for three digits. */
  private static final int MOST_SORTED = 20_000;

  void add(String version) {
    html.element("h2", "Reporting checklist (MRSinMRS)");
    html.table("", acquisition(version)).markup("<p></p>").table("numbers", quality());
    html.note(
        "The quality figures are over the voxels with lines, less those outside the excited volume"
            + " or with a B0 in doubt. None is left out for its CRLB. SNR is that of a matched"
            + " filter on the strongest line, which is higher than peak height over noise. The"
            + " checklist [2] also asks for the scanner, coils, water suppression, shimming and"
            + " triggering, which you must add.");
  }

  private List<List<String>> acquisition(String version) {
    ScanFit fit = catalogue.fit();
    Acquisition facts = fit.acquisition();
    Protocol protocol = facts.protocol();
    Grid grid = fit.grid();
    Double mhzATesla = MHZ_A_TESLA.get(facts.nucleus());
    String field = mhzATesla == null ? "" : NumberText.brief(facts.mhz() / mhzATesla) + " T, ";
    return List.of(
        List.of("Item", "This scan"),
        List.of(
            "Field and nucleus",
            field + facts.nucleus() + " at " + NumberText.significant(facts.mhz(), 6) + " MHz"),
        List.of("Sequence", facts.sequence().map(Checklist::name).orElse(UNKNOWN)),
        List.of("TE", milliseconds(facts.echoTime())),
        List.of("TR", milliseconds(facts.repetitionTime())),
        List.of(
            "Averages",
            protocol.averages().isPresent() ? "" + protocol.averages().getAsInt() : UNKNOWN),
        List.of(
            "Points and bandwidth",
            facts.axis().points()
                + ", "
                + NumberText.significant(facts.axis().bandwidth(), 6)
                + " Hz"),
        List.of("Matrix", grid.nx() + " × " + grid.ny() + " × " + grid.nz()),
        List.of(
            "Nominal voxel size",
            grid.affine().voxelSize(0) < Grid.NOT_LOCALISED ? size(grid.affine()) : UNKNOWN),
        List.of("Excited volume", grid.excited().map(box -> size(box.affine())).orElse(UNKNOWN)),
        List.of("Software", "FIDMap " + version + "; see Methods for the steps and the model"));
  }

  private List<List<String>> quality() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Quality", "Median", "Quartiles", "Spectra"));
    List<MapEntry> maps = new ArrayList<>(List.of(catalogue.voxelMap(VoxelQuantity.SNR)));
    catalogue
        .mainLine()
        .ifPresent(line -> maps.add(catalogue.find(line, LineQuantity.WIDTH.key(), maps.get(0))));
    maps.add(catalogue.voxelMap(VoxelQuantity.FIELD_SHIFT));
    maps.add(catalogue.voxelMap(VoxelQuantity.FIT_QUALITY));
    catalogue.mainSizes().forEach(size -> maps.add(MapCatalogue.crlbPercent(size.subject())));
    for (MapEntry entry : maps) {
      rows.add(row(entry.map().get()));
    }
    return rows;
  }

  private List<String> row(ParameterMap map) {
    float[] values = new float[map.values().length];
    int count = 0;
    for (int cell = 0; cell < values.length; cell++) {
      if (ranking.shows(cell) && !Float.isNaN(map.values()[cell])) {
        values[count++] = map.values()[cell];
      }
    }
    float[] sorted = new float[Math.min(count, MOST_SORTED)];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = values[(int) ((long) i * count / sorted.length)];
    }
    Arrays.sort(sorted);
    return List.of(
        map.label(),
        quantile(sorted, 0.5),
        count < 2 ? "–" : quantile(sorted, 0.25) + " to " + quantile(sorted, 0.75),
        Integer.toString(count));
  }

  private static String quantile(float[] sorted, double share) {
    if (sorted.length == 0) {
      return NumberText.brief(Double.NaN);
    }
    double place = share * (sorted.length - 1);
    double above = place - Math.floor(place);
    double upper = sorted[(int) Math.ceil(place)];
    // An amplitude of zero has an infinite CRLB in per cent.
    return upper == Double.POSITIVE_INFINITY
        ? "∞"
        : NumberText.brief((1 - above) * sorted[(int) place] + above * upper);
  }

  private static String name(PulseSequence sequence) {
    return switch (sequence) {
      case PRESS, STEAM -> sequence.name();
      case SLASER -> "semi-LASER";
      case FID -> "pulse-acquire";
    };
  }

  private static String milliseconds(double seconds) {
    return seconds > 0 ? NumberText.significant(1000 * seconds, 5) + " ms" : UNKNOWN;
  }

  private static String size(Affine affine) {
    return (NumberText.brief(affine.voxelSize(0)) + " × " + NumberText.brief(affine.voxelSize(1)))
        + (" × " + NumberText.brief(affine.voxelSize(2)) + " mm");
  }
}
