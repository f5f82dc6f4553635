package org.fidmap.mapping.derived;

import static org.fidmap.text.Numbers.plain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.derived.WaterAmplitude.Amplitude;
import org.fidmap.mapping.setup.ConcentrationInputs;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;

/** Scales a voxel's amplitudes to its water in a reference scan. Threads may share an instance. */
final class WaterScale {
  static final String RATIO = "water_ratio";
  static final String CONCENTRATION = "concentration_mm";
  static final String CORRECTED = "corrected_concentration_mm";
  static final String MOLALITY = "molality_mmol_per_kg";

  private static final String AMOUNT = "amount";
  private static final double PROTONS_OF_WATER = 2;

  /** A voxel with less brain than this share has its water from what the maps do not describe. */
  private static final double LEAST_BRAIN = 0.5;

  /** With less tissue than this share, errors of the maps rule the correction for CSF. */
  private static final double LEAST_TISSUE = 0.2;

  private final Scan water;
  private final Settings settings;
  private final boolean isProton;
  private final Map<String, Double> protons;
  private final double waterMm;
  private final double relaxationFactor;
  private final List<TissueFractions> fractions;
  private final WaterAmplitude amplitude;
  private final RelaxationCorrection correction;
  private final boolean corrects;

  WaterScale(FitSetup setup, Scan water) {
    this.water = water;
    settings = setup.settings();
    isProton = setup.acquisition().nucleus().equals("1H");
    protons = settings.get(PriorOptions.PROTONS);
    waterMm = settings.get(PriorOptions.WATER_MM);
    relaxationFactor = settings.get(PriorOptions.RELAXATION_FACTOR);
    ConcentrationInputs inputs = setup.inputs().concentration();
    fractions = inputs.fractions();
    amplitude = new WaterAmplitude(water.acquisition());
    correction =
        new RelaxationCorrection(
            setup.acquisition(), water.acquisition(), inputs.times(), !fractions.isEmpty());
    corrects = correction.obstacle().isEmpty();
  }

  /**
   * The scaled values of a cell; none where the reference holds no clear water.
   *
   * @param totals the amplitudes of its lines and multiplets
   * @param derived its other values, among them the amounts of molecules
   */
  List<Derived> scale(int cell, Collection<Derived> totals, List<Derived> derived) {
    int voxels = water.grid().voxels();
    Optional<Amplitude> found =
        amplitude.of(water.fid(cell % voxels, Math.min(cell / voxels, water.frames() - 1)));
    if (found.isEmpty()) {
      return List.of();
    }
    List<Derived> scaled = new ArrayList<>();
    // Moles over the water's moles. A line's name keeps its meaning where a molecule shares it.
    Map<String, Derived> molar = new LinkedHashMap<>();
    for (Derived total : totals) {
      Derived ratio = over(total, found.get());
      scaled.add(ratio);
      Quantities.spelled(total.name(), protons)
          .map(protons::get)
          .ifPresent(count -> molar.put(total.name(), times(ratio, "", PROTONS_OF_WATER / count)));
    }
    for (Derived value : derived) {
      if (value.quantity().equals(AMOUNT)) {
        molar.putIfAbsent(value.name(), times(over(value, found.get()), "", PROTONS_OF_WATER));
      }
    }
    if (isProton) {
      molar.values().forEach(v -> scaled.add(times(v, CONCENTRATION, waterMm * relaxationFactor)));
      if (corrects) {
        addCorrected(cell % voxels, molar.values(), scaled);
      }
    }
    return scaled;
  }

  private void addCorrected(int voxel, Collection<Derived> molar, List<Derived> scaled) {
    if (fractions.isEmpty()) {
      addRelaxed(molar, CORRECTED, waterMm * correction.whiteMatterShare(), scaled);
      return;
    }
    TissueFractions shares = fractions.get(voxel);
    if (shares.total() >= LEAST_BRAIN && shares.tissue() >= LEAST_TISSUE) {
      addRelaxed(molar, CORRECTED, correction.visiblePerLitre(shares), scaled);
      addRelaxed(molar, MOLALITY, correction.visiblePerKilogram(shares), scaled);
    }
  }

  private void addRelaxed(
      Collection<Derived> molar, String quantity, double visibleWater, List<Derived> scaled) {
    for (Derived value : molar) {
      double share = correction.moleculeShare(value.name());
      if (share > 0) {
        scaled.add(times(value, quantity, visibleWater / share));
      }
    }
  }

  /** What was assumed, once every voxel is scaled. */
  Notes notes() {
    Notes notes =
        Notes.NONE.step(
            "Concentrations in mM are amplitude / water's amplitude × 2 / protons × "
                + plain(waterMm)
                + " mM of water × a relaxation factor of "
                + plain(relaxationFactor)
                + ", with the protons "
                + settings.text(PriorOptions.PROTONS)
                + " and a molecule's amount as one proton. The water's amplitude was extrapolated to t = 0 from the start of its FID. They assume the same receiver gain and scaling in both scans, and their SD is the noise's alone.");
    if (!corrects) {
      String why =
          "No concentrations were corrected for T1, T2 and CSF, since "
              + correction.obstacle().orElseThrow()
              + ".";
      boolean asked =
          !fractions.isEmpty() || settings.find(ConcentrationOptions.RELAXATION_TIMES).isPresent();
      return asked ? notes.warning(why) : notes.step(why);
    }
    List<String> unused = correction.unusedRows();
    if (!unused.isEmpty()) {
      notes =
          notes.warning(
              "The relaxation times of "
                  + String.join(", ", unused)
                  + " were not used, since nothing of that name has a concentration. Check their spelling.");
    }
    return notes.step(
        "Corrected concentrations allowed for relaxation in place of that factor, with "
            + correction.describe()
            + (fractions.isEmpty()
                ? ", and took every voxel for white matter without CSF."
                : ", and for the water of each voxel's grey matter, white matter and CSF (Gasparovic 2006). They are per litre of tissue, and molalities per kilogram of tissue water."));
  }

  private static Derived over(Derived signal, Amplitude water) {
    double ratio = signal.value() / water.value();
    double variance = signal.sd() * signal.sd() + ratio * ratio * water.variance();
    return new Derived(RATIO, signal.name(), ratio, Math.sqrt(variance) / water.value());
  }

  private static Derived times(Derived value, String quantity, double factor) {
    return new Derived(quantity, value.name(), factor * value.value(), factor * value.sd());
  }
}
