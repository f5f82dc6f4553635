package org.fidmap.mapping.derived;

import static org.fidmap.text.Numbers.plain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;

/** Warns of concentrations that no brain has, and of a reference that was measured differently. */
final class ConcentrationChecks {
  /** In mM, well outside the 7 to 17 of NAA and the 5 to 11 of creatine in the adult brain. */
  private static final double MOST_NAA = 20;

  private static final double MOST_CREATINE = 15;
  private static final double LEAST_NAA = 3;
  private static final double LEAST_CREATINE = 2.5;

  /** Only values with a smaller relative CRLB are judged. */
  private static final double CLEAR = 0.2;

  /** The relative difference in a time that rounding in headers explains. */
  private static final double SAME_TIME = 0.02;

  /** A brain has about a fifth, and a voxel is seldom placed in a ventricle. */
  private static final double MOST_CSF = 0.5;

  /** The ratio of creatine's quartiles that no brain reaches: grey has 1.5 times white matter's. */
  private static final double MOST_SPREAD = 2;

  /** Fewer voxels may well lie half in a lesion. */
  private static final int FEWEST_FOR_SPREAD = 20;

  private static final List<String> JUDGED = List.of("tNAA", "NAA", "tCr", "Cr", "CSF");

  private final Map<String, List<Double>> values = new HashMap<>();

  private ConcentrationChecks() {}

  /** The warnings for a finished fit. */
  static Notes of(List<VoxelFit> fits, Acquisition scan, Acquisition water) {
    ConcentrationChecks checks = new ConcentrationChecks();
    fits.forEach(checks::add);
    return differences(scan, water).plus(checks.plausibility());
  }

  private void add(VoxelFit fit) {
    for (Derived value : fit.lines().isEmpty() ? List.<Derived>of() : fit.derived()) {
      if (JUDGED.contains(value.name()) && value.sd() <= CLEAR * value.value()) {
        values
            .computeIfAbsent(value.quantity() + value.name(), key -> new ArrayList<>())
            .add(value.value());
      }
    }
  }

  private Notes plausibility() {
    Notes notes = Notes.NONE;
    if (median(VoxelFractions.FRACTION, "CSF") > MOST_CSF) {
      notes =
          notes.warning(
              "Most fitted voxels are over half CSF by the tissue maps. Check that the maps were not swapped (FAST's pve_0 is CSF), and that they lie over the scan.");
    }
    boolean corrected = !Double.isNaN(median(WaterScale.CORRECTED, "tNAA", "NAA"));
    Notes uneven = spread(corrected ? WaterScale.CORRECTED : WaterScale.CONCENTRATION);
    notes = notes.plus(uneven);
    String plainDoubt = doubt(WaterScale.CONCENTRATION);
    String doubt = corrected ? doubt(WaterScale.CORRECTED) : plainDoubt;
    if (!doubt.isEmpty()) {
      return notes.warning(
          "The median "
              + (corrected ? "corrected " : "")
              + "concentration is "
              + doubt
              + ", which is implausible for a brain. Likely causes: the reference has another receiver gain or scaling, or its averages were summed and not averaged; its water was partly suppressed; "
              + (corrected
                  ? "the relaxation times do not suit this tissue"
                  : "relaxation was not corrected")
              + "; or lipid, macromolecules or other molecules were taken into the lines.");
    }
    return plainDoubt.isEmpty() || !uneven.warnings().isEmpty()
        ? notes
        : notes.warning(
            "The median concentration_mm is "
                + plainDoubt
                + ", which is implausible for a brain because it is not corrected for relaxation. Use corrected_concentration_mm.");
  }

  /** A reference with another point spread leaves the median plausible, and the map wrong. */
  private Notes spread(String quantity) {
    double[] creatine = clear(quantity, "tCr", "Cr");
    if (creatine.length < FEWEST_FOR_SPREAD || clear(quantity, "tNAA", "NAA").length == 0) {
      return Notes.NONE;
    }
    double low = Quantiles.of(creatine, 0.25);
    double high = Quantiles.of(creatine, 0.75);
    return high <= MOST_SPREAD * low
        ? Notes.NONE
        : Notes.NONE.warning(
            "The concentration of creatine is below "
                + plain(low, 3)
                + " mM in a quarter of the voxels and above "
                + plain(high, 3)
                + " mM in another, which is more than a brain varies. Unless much of the grid is lesion or CSF, the water reference has another resolution, k-space filter, position or coil scaling than the scan, and no concentration map should be used.");
  }

  /** The medians if they are implausible; else nothing. A tumour has little NAA, but creatine. */
  private String doubt(String quantity) {
    double naa = median(quantity, "tNAA", "NAA");
    double creatine = median(quantity, "tCr", "Cr");
    boolean high = naa > MOST_NAA || (naa > 0 && creatine > MOST_CREATINE);
    if (!high && !(naa < LEAST_NAA && creatine < LEAST_CREATINE)) {
      return "";
    }
    return plain(naa, 3)
        + " mM of NAA"
        + (creatine > 0 ? " and " + plain(creatine, 3) + " mM of creatine" : "");
  }

  private double median(String quantity, String... names) {
    double[] all = clear(quantity, names);
    return all.length == 0 ? Double.NaN : Quantiles.median(all);
  }

  /** The values of the first of these names that has any. */
  private double[] clear(String quantity, String... names) {
    for (String name : names) {
      List<Double> all = values.get(quantity + name);
      if (all != null) {
        return all.stream().mapToDouble(Double::doubleValue).toArray();
      }
    }
    return new double[0];
  }

  private static Notes differences(Acquisition scan, Acquisition water) {
    List<String> times = new ArrayList<>();
    compare("TE", scan.echoTime(), water.echoTime(), times);
    compare("TR", scan.repetitionTime(), water.repetitionTime(), times);
    Notes notes = Notes.NONE;
    if (!times.isEmpty()) {
      notes =
          notes.warning(
              "The water reference has "
                  + String.join(", and ", times)
                  + ". Only corrected concentrations allow for that, and only as well as the relaxation times are known.");
    }
    if (scan.sequence().isPresent()
        && water.sequence().isPresent()
        && !scan.sequence().equals(water.sequence())) {
      notes =
          notes.warning(
              "The water reference was measured with "
                  + water.sequence().get()
                  + " and the scan with "
                  + scan.sequence().get()
                  + ". Concentrations do not allow for that, and STEAM gives half the signal.");
    }
    OptionalInt ours = scan.protocol().averages();
    OptionalInt theirs = water.protocol().averages();
    if (ours.isPresent() && theirs.isPresent() && !ours.equals(theirs)) {
      notes =
          notes.warning(
              "The water reference has "
                  + theirs.getAsInt()
                  + " averages and the scan "
                  + ours.getAsInt()
                  + ". Concentrations take both files to hold means; if they hold sums, concentrations are "
                  + plain((double) ours.getAsInt() / theirs.getAsInt(), 3)
                  + " times what they should be.");
    }
    return notes;
  }

  private static void compare(String label, double ours, double theirs, List<String> differences) {
    if (Math.abs(ours - theirs) > SAME_TIME * ours) {
      differences.add(
          label
              + " "
              + plain(1000 * theirs, 4)
              + " ms where the scan has "
              + plain(1000 * ours, 4)
              + " ms");
    }
  }
}
