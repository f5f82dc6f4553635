package org.fidmap.mapping.derived;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.pipeline.ScanMapper;
import org.fidmap.mapping.setup.ConcentrationInputs;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.setup.RelaxationTable;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.ConcentrationOptions;
import org.fidmap.option.Settings;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A voxel whose signals are worked out forwards from its contents must give them back. */
public class ConcentrationsTest {
  private static final TimeAxis AXIS = new TimeAxis(512, 5e-4, 0);
  private static final Acquisition SCAN = new Acquisition(AXIS, 123.2, "1H", 4.65, 0.08, 1.5);
  private static final Grid VOXEL = Grid.unlocated(1, 1, 1);
  private static final Settings FREE = Settings.DEFAULTS.with(BasisOptions.BASIS, "none");
  private static final List<TissueFractions> MIXED = List.of(new TissueFractions(0.5, 0.2, 0.3));
  private static final double NAA_SHARE = share(SCAN, 1.41, 0.3);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void tissueFractionsAndTheReferencesOwnTimesAreAllowedFor() {
    Acquisition reference = new Acquisition(AXIS, 123.2, "1H", 4.65, 0.03, 5);
    double[] water = {
      55510 * 0.5 * 0.78 * share(reference, 1.331, 0.11),
      55510 * 0.2 * 0.65 * share(reference, 0.832, 0.0792),
      55510 * 0.3 * 0.97 * share(reference, 3.817, 0.503)
    };
    Scan unsuppressed =
        scan(
            reference,
            VOXEL,
            new Line(2 * (water[0] + water[1]), 0, 0, 25, 80),
            new Line(2 * water[2], 0, 2, 4, 80));
    ScanFit fit = fit(SCAN, 0.7 * 12 * NAA_SHARE, unsuppressed, MIXED, RelaxationTable.EMPTY);
    assertEquals(12, value(fit, WaterScale.CORRECTED, "NAA"), 0.05);
    assertEquals(12 * 0.7 / (0.39 + 0.13), value(fit, WaterScale.MOLALITY, "NAA"), 0.07);
    assertEquals(0.3, value(fit, "fraction", "CSF"), 0);
    assertWarnings(fit, "TE 30 ms where the scan has 80 ms, and TR 5000 ms");
  }

  @Test
  public void withoutMapsTheVoxelIsWhiteMatterAndTheReleasedValueStays() {
    double water = 35880 * share(SCAN, 0.832, 0.0792);
    ScanFit fit = fit(SCAN, 14 * NAA_SHARE, water(SCAN, water), List.of(), RelaxationTable.EMPTY);
    assertEquals(14, value(fit, WaterScale.CORRECTED, "NAA"), 0.05);
    assertEquals(14 * NAA_SHARE / water * 35880, value(fit, WaterScale.CONCENTRATION, "NAA"), 0.1);
    assertWarnings(fit, "Use corrected_concentration_mm");
  }

  @Test
  public void aUsersRowsWinAndAMisspeltOneIsNamed() throws IOException {
    RelaxationTable own = table("Phantom\nName;T1 (s);T2 (s)\nwater;3;1,5\nnaa;1;0,9\nCrr;1;1\n");
    Scan water = water(SCAN, 35880 * share(SCAN, 3, 1.5));
    ScanFit fit = fit(SCAN, 10 * share(SCAN, 1, 0.9), water, List.of(), own);
    assertEquals(10, value(fit, WaterScale.CORRECTED, "NAA"), 0.05);
    assertWarnings(fit, "Crr");
    for (String bad : List.of("NAA,1400,300", "NAA,0.3,1.4", "NAA,1.4,", "Cr,1,1\ncr,1,1", "")) {
      assertThrows(bad, InputException.class, () -> table("name,t1_s,t2_s\n" + bad));
    }
  }

  @Test
  public void pulseAcquireIsSaturatedAtItsFlipAngle() {
    Protocol low =
        new Protocol(
            Optional.of(PulseSequence.FID), 0, OptionalInt.empty(), Optional.empty(), "", 40, 0);
    Acquisition fast = new Acquisition(AXIS, 123.2, "1H", 4.65, 0.001, 0.3, low);
    ScanFit fit =
        fit(
            fast,
            11 * steady(1.41),
            water(fast, 35880 * steady(0.832)),
            List.of(),
            RelaxationTable.EMPTY);
    assertEquals(11, value(fit, WaterScale.CORRECTED, "NAA"), 0.05);
  }

  @Test
  public void summedAveragesAreImplausibleAndBothAreSaid() {
    Acquisition many = SCAN.withProtocol(averages(64));
    Scan water = water(SCAN.withProtocol(averages(8)), 35880 * share(SCAN, 0.832, 0.0792));
    ScanFit fit = fit(many, 8 * 11 * NAA_SHARE, water, List.of(), RelaxationTable.EMPTY);
    assertWarnings(fit, "are 8 times what", "88 mM of NAA");
  }

  @Test
  public void aReferenceOfLowerResolutionIsNoticedThoughTheMedianIsPlausible() {
    assertWarnings(fitRow(voxel -> 1 + 0.01 * voxel));
    assertWarnings(
        fitRow(voxel -> 2.5 * Math.exp(-Math.pow((voxel - 12) / 7.0, 2))), "another resolution");
  }

  @Test
  public void tissueMapsWithoutARepetitionTimeAskForIt() {
    Acquisition bare = Acquisition.of(AXIS, 123.2, "1H");
    ScanFit fit = fit(bare, 10, water(bare, 35880), MIXED, RelaxationTable.EMPTY);
    assertEquals(Double.NaN, value(fit, WaterScale.CORRECTED, "NAA"), 0);
    assertWarnings(fit, "--repetition-time");
  }

  @Test
  public void anAmountIsOneProtonAndALinesNameKeepsItsMeaning() {
    Scan water = water(SCAN, 35880);
    FitSetup setup = FitSetup.of(water, FREE, MapInputs.NONE.withWater(water));
    List<Derived> amounts = new ArrayList<>();
    List.of("Cr", "tCr", "MM09").forEach(name -> amounts.add(new Derived("amount", name, 4, 0.2)));
    List<Derived> scaled =
        new WaterScale(setup, water).scale(0, List.of(new Derived("sum", "Cr", 24, 1)), amounts);
    assertEquals(8, value(scaled, WaterScale.CONCENTRATION, "Cr"), 0.01);
    assertEquals(4, value(scaled, WaterScale.CONCENTRATION, "tCr"), 0.01);
    double corrected = 4 * share(SCAN, 0.832, 0.0792) / share(SCAN, 1.35, 0.156);
    assertEquals(corrected, value(scaled, WaterScale.CORRECTED, "tCr"), 0.01);
    assertEquals(Double.NaN, value(scaled, WaterScale.CORRECTED, "MM09"), 0);
  }

  @Test
  public void aRatioToWaterIsNotTakenForARatioOfTwoLines() {
    Scan choline = scan(SCAN, VOXEL, new Line(30, 0, SCAN.hz(3.21), 9));
    ScanFit fit =
        ScanMapper.map(choline, FREE, MapInputs.NONE.withWater(water(SCAN, 35880)), Progress.NONE);
    assertEquals(WaterScale.RATIO, fit.voxel(0, 0).derived().get(0).quantity());
    assertEquals(Optional.empty(), new MapCatalogue(fit).mainRatio());
  }

  @Test
  public void theExcitedShareIsAMapAndAMask() {
    // The box runs from the first voxel's near face to three tenths into the second.
    ExcitedVolume box = new ExcitedVolume(new Affine(13, 0, 0, 1.5, 0, 50, 0, 0, 0, 0, 50, 0));
    Grid grid = new Grid(3, 1, 1, Affine.scaling(10, 10, 10), true, Optional.of(box));
    Scan scan = scan(SCAN, grid, new Line(30, 0, SCAN.hz(2.01), 9));
    Settings half = FREE.with(ConcentrationOptions.MIN_EXCITED, "0.5");
    ScanFit fit = FitRun.ofScan(scan, "scan", half).run(Progress.NONE).fit();
    assertEquals(
        List.of(true, false, false), fit.voxels().stream().map(VoxelFit::searched).toList());
    assertEquals(0.3, value(fit.voxel(1, 0).derived(), "fraction", "excited"), 0.01);
    assertThrows(
        InputException.class, () -> FitRun.ofScan(water(SCAN, 1), "scan", half).run(Progress.NONE));
  }

  private static double share(Acquisition scan, double t1, double t2) {
    return Math.exp(-scan.echoTime() / t2) * (1 - Math.exp(-scan.repetitionTime() / t1));
  }

  /** The longitudinal magnetisation after many pulses of 40°, 0.3 s apart. */
  private static double steady(double t1) {
    double z = 1;
    for (int pulse = 0; pulse < 200; pulse++) {
      z = 1 + (z * Math.cos(Math.toRadians(40)) - 1) * Math.exp(-0.3 / t1);
    }
    return z;
  }

  private static Protocol averages(int count) {
    return new Protocol(Optional.empty(), Double.NaN, OptionalInt.of(count), Optional.empty());
  }

  private RelaxationTable table(String text) throws IOException {
    Path file = folder.newFile().toPath();
    return RelaxationTable.read(Files.writeString(file, text));
  }

  private static ScanFit fit(
      Acquisition facts,
      double naa,
      Scan water,
      List<TissueFractions> fractions,
      RelaxationTable own) {
    Scan scan =
        scan(
            facts,
            VOXEL,
            new Line(3 * naa, 0, facts.hz(2.01), 9),
            new Line(1.8 * naa, 0, facts.hz(3.03), 11),
            new Line(1.3 * naa, 0, facts.hz(3.21), 10));
    MapInputs inputs =
        MapInputs.NONE.withWater(water).withConcentration(new ConcentrationInputs(fractions, own));
    return ScanMapper.map(scan, FREE, inputs, Progress.NONE);
  }

  /** A row of equal voxels, with a reference that has this profile. */
  private static ScanFit fitRow(IntToDoubleFunction profile) {
    Grid row = Grid.unlocated(24, 1, 1);
    Scan water = scan(SCAN, row, profile, new Line(2 * 35880, 1, 3, 15, 100));
    Scan scan =
        scan(
            SCAN,
            row,
            new Line(30, 0, SCAN.hz(2.01), 9),
            new Line(18, 0, SCAN.hz(3.03), 11),
            new Line(13, 0, SCAN.hz(3.21), 10));
    return ScanMapper.map(scan, FREE, MapInputs.NONE.withWater(water), Progress.NONE);
  }

  private static Scan water(Acquisition facts, double mm) {
    return scan(facts, VOXEL, new Line(2 * mm, 1, 3, 15, 100));
  }

  private static Scan scan(Acquisition facts, Grid grid, Line... lines) {
    return scan(facts, grid, voxel -> 1, lines);
  }

  private static Scan scan(
      Acquisition facts, Grid grid, IntToDoubleFunction profile, Line... lines) {
    Fid fid = Fid.of(AXIS, List.of(lines));
    return new Scan(
        facts,
        grid,
        List.of(),
        (voxel, frame, real, imaginary) -> {
          Random random = new Random(voxel);
          double size = profile.applyAsDouble(voxel);
          for (int n = 0; n < real.length; n++) {
            real[n] = size * fid.real()[n] + 0.05 * random.nextGaussian();
            imaginary[n] = size * fid.imaginary()[n] + 0.05 * random.nextGaussian();
          }
        },
        Notes.NONE);
  }

  private static void assertWarnings(ScanFit fit, String... parts) {
    List<String> warnings = new ArrayList<>(fit.notes().warnings());
    warnings.removeIf(text -> !text.matches("(?i).*(concentration|relaxation).*"));
    assertEquals(warnings.toString(), parts.length, warnings.size());
    for (int i = 0; i < parts.length; i++) {
      assertTrue(warnings.get(i), warnings.get(i).contains(parts[i]));
    }
  }

  private static double value(ScanFit fit, String quantity, String name) {
    return value(fit.voxel(0, 0).derived(), quantity, name);
  }

  /** The only such value; NaN if there is none. */
  private static double value(List<Derived> derived, String quantity, String name) {
    List<Derived> found =
        derived.stream()
            .filter(d -> d.quantity().equals(quantity) && d.name().equals(name))
            .toList();
    assertTrue(found.size() <= 1);
    return found.isEmpty() ? Double.NaN : found.get(0).value();
  }
}
