package org.fidmap.mapping.tissue;

import static org.fidmap.mapping.tissue.TissuePhantoms.HEALTHY;
import static org.fidmap.mapping.tissue.TissuePhantoms.derived;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import org.fidmap.SharedData;
import org.fidmap.Signals;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.Status;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.PriorOptions;
import org.fidmap.option.Settings;
import org.fidmap.phantom.Phantom;
import org.fidmap.run.FitRun;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.LineClass;
import org.fidmap.signal.Progress;
import org.junit.Test;

/** Single voxels: when molecules are taken, and what they give. */
public class TissueVoxelTest {
  private static final Phantom PHANTOM = TissuePhantoms.of("tissue", 0.01);
  private static final Acquisition FACTS = PHANTOM.scan().acquisition();
  private static final Fid BRAIN = PHANTOM.scan().fid(HEALTHY, 0);

  private static ScanFit fit(Acquisition facts, Fid fid) {
    return TissuePhantoms.fit(TissuePhantoms.single(facts, fid), Settings.DEFAULTS);
  }

  private static boolean mentions(List<String> sentences, String words) {
    return sentences.stream().anyMatch(sentence -> sentence.contains(words));
  }

  private static VoxelFit challenge(String set) {
    Settings settings =
        Settings.DEFAULTS
            .with(BasisOptions.BASIS, SharedData.file("challenge/press3T_30ms.BASIS").toString())
            .with(
                PreparationOptions.WATER_REFERENCE,
                SharedData.file("challenge/" + set + "-water.nii").toString())
            .with(PriorOptions.WATER_MM, "29697")
            .with(PriorOptions.RELAXATION_FACTOR, "1.20623");
    FitRun run = FitRun.ofFile(SharedData.file("challenge/" + set + ".nii"), settings);
    return run.run(Progress.NONE).fit().voxel(0, 0);
  }

  @Test
  public void aVoxelOfHighSnrIsOkAndItsSingletsKeepTheirRows() {
    ScanFit fit = fit(FACTS, BRAIN);
    VoxelFit voxel = fit.voxel(0, 0);
    assertEquals(Status.OK, voxel.status());
    assertTrue(mentions(fit.notes().steps(), "brain metabolites and macromolecules"));
    double creatine = TissuePhantoms.trueAmount(PHANTOM, HEALTHY, List.of("Cr", "PCr"));
    double choline = TissuePhantoms.trueAmount(PHANTOM, HEALTHY, List.of("GPC", "PCh"));
    assertEquals(3, voxel.line("Cr").orElseThrow().line().amplitude() / creatine, 0.25);
    assertEquals(9, voxel.line("Cho").orElseThrow().line().amplitude() / choline, 0.75);
    assertEquals(1, derived(voxel, "molar_ratio", "tCho/tCr").value() * creatine / choline, 0.08);
  }

  @Test
  public void unitsPhaseAndB0ChangeNoRatio() {
    double plain = derived(fit(FACTS, BRAIN).voxel(0, 0), "molar_ratio", "tNAA/tCr").value();
    Random random = new Random(4);
    for (double unit : new double[] {1e-9, 1e7}) {
      Line turn = new Line(unit, 6 * random.nextDouble(), 20 * random.nextDouble() - 10);
      VoxelFit voxel = fit(FACTS, BRAIN.times(Fid.of(BRAIN.axis(), List.of(turn)))).voxel(0, 0);
      assertEquals(plain, derived(voxel, "molar_ratio", "tNAA/tCr").value(), 0.02 * plain);
    }
  }

  @Test
  public void brainWithoutAnEchoTimeGetsFreeLinesAndAWarning() {
    ScanFit fit = fit(Acquisition.of(FACTS.axis(), FACTS.mhz(), "1H"), BRAIN);
    assertFalse(fit.molecules().isPresent());
    assertTrue(mentions(fit.notes().warnings(), "--echo-time"));
  }

  @Test
  public void aBetaOnItsBoundGetsAWarning() {
    assertFalse(mentions(fit(FACTS, BRAIN).notes().warnings(), "lower limit"));
    Fid clean = TissuePhantoms.of("tissue", 0).scan().fid(HEALTHY, 0);
    Fid noise = Signals.noisy(FACTS.axis(), List.of(), 0.01, new Random(2));
    ScanFit fit = fit(FACTS, clean.times(1, 0, -8).plus(noise));
    assertTrue(mentions(fit.notes().warnings(), "lower limit"));
  }

  @Test
  public void threeSingletsGetNoMolecules() {
    List<Line> singlets =
        List.of(
            new Line(1.2, 0, FACTS.hz(2.01), 8, 90),
            new Line(0.9, 0, FACTS.hz(3.03), 10, 90),
            new Line(0.7, 0, FACTS.hz(3.21), 9, 90));
    ScanFit fit = fit(FACTS, Signals.noisy(FACTS.axis(), singlets, 0.02, new Random(1)));
    assertFalse(fit.molecules().isPresent());
    assertEquals(3, fit.voxel(0, 0).lines().size());
  }

  @Test
  public void theWaterGivesItsGammaUnlessItIsNoise() {
    Phantom water = TissuePhantoms.of("tissue-water", 0.04);
    double gamma = TissuePhantoms.naa(PHANTOM, HEALTHY).orElseThrow().line().gamma();
    WaterShape shape = new WaterShape(water.scan());
    assertEquals(gamma, shape.gamma(HEALTHY).orElseThrow(), 0.25 * gamma);
    assertFalse(shape.gamma(0).isPresent());
  }

  @Test
  public void theChallengesLineShapesGetTheirClassesAndConcentrations() {
    VoxelFit lorentzian = challenge("01");
    VoxelFit gaussian = challenge("05");
    assertEquals(LineClass.LORENTZIAN, lorentzian.line("NAA").orElseThrow().line().lineClass());
    assertEquals(LineClass.VOIGT, gaussian.line("NAA").orElseThrow().line().lineClass());
    assertEquals(15.48, derived(lorentzian, "concentration_mm", "tNAA").value(), 0.7);
    assertEquals(13.68, derived(gaussian, "concentration_mm", "tNAA").value(), 0.7);
  }
}
