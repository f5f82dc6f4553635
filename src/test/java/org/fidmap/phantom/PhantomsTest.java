package org.fidmap.phantom;

import static org.fidmap.option.SimulateOptions.FRAMES;
import static org.fidmap.option.SimulateOptions.NOISE;
import static org.fidmap.option.SimulateOptions.PHANTOM;
import static org.fidmap.option.SimulateOptions.POINTS;
import static org.fidmap.option.SimulateOptions.SEED;
import static org.fidmap.option.SimulateOptions.SIZE;
import static org.fidmap.option.SimulateOptions.SLICES;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.basis.Simulator;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.junit.Test;

/** The simulator against the signal model. */
public class PhantomsTest {
  private static final Settings SMALL = Settings.DEFAULTS.with(SIZE, "8");

  @Test
  public void noiseFreeSamplesAreTheSumOfTheTrueLines() {
    for (String name : List.of("brain", "muscle", "paper")) {
      Phantom phantom = Phantoms.of(SMALL.with(PHANTOM, name).with(NOISE, "0").with(FRAMES, "2"));
      Scan scan = phantom.scan();
      for (int voxel = 0; voxel < scan.grid().voxels(); voxel++) {
        List<Line> lines = phantom.lines(voxel, 1).stream().map(TrueLine::line).toList();
        Fid expected = Fid.of(scan.acquisition().axis(), lines);
        assertEquals(name, 0, scan.fid(voxel, 1).minus(expected).energy(), 1e-18);
      }
    }
  }

  @Test
  public void noiseHasItsSizeAndIsNewInEachVoxelFrameAndSeed() {
    Settings settings = SMALL.with(NOISE, "2").with(POINTS, "20000").with(FRAMES, "2");
    Scan scan = Phantoms.of(settings).scan();
    Fid corner = scan.fid(0, 0);
    assertEquals(4, corner.energy() / 20000, 0.1);
    Fid reseeded = Phantoms.of(settings.with(SEED, "2")).scan().fid(0, 0);
    for (Fid other : List.of(scan.fid(1, 0), scan.fid(0, 1), reseeded)) {
      assertEquals(8, corner.minus(other).energy() / 20000, 0.2);
    }
  }

  @Test
  public void aVoxelOfAHugeScanIsTheSameWhateverWasReadBefore() {
    Settings huge = Settings.DEFAULTS.with(SIZE, "256").with(SLICES, "128").with(POINTS, "4096");
    Scan used = Phantoms.of(huge).scan();
    int middle = used.grid().index(128, 128, 64);
    used.fid(middle + 1, 0);
    assertArrayEquals(
        Phantoms.of(huge).scan().fid(middle, 0).real(), used.fid(middle, 0).real(), 0);
  }

  @Test
  public void theBrainHasScalpALesionAndBothClassesOfNaa() {
    Phantom brain = Phantoms.of(Settings.DEFAULTS.with(SIZE, "16"));
    Set<String> seen = new HashSet<>();
    for (int voxel = 0; voxel < 256; voxel++) {
      for (TrueLine line : brain.lines(voxel, 0)) {
        seen.add(line.name() + " " + line.line().lineClass().label());
        double hz = brain.scan().acquisition().hz(line.ppm()) + brain.fieldShift(voxel);
        assertEquals(hz, line.line().frequency(), 1e-9);
      }
    }
    assertTrue(
        seen.toString(),
        seen.containsAll(List.of("NAA voigt", "NAA lorentzian", "Lac lorentzian", "Lip13 voigt")));
  }

  @Test
  public void tissueIsTheSumOfItsMoleculesAndLines() {
    Phantom phantom = Phantoms.of(SMALL.with(PHANTOM, "tissue").with(NOISE, "0"));
    Acquisition scan = phantom.scan().acquisition();
    SequenceTiming timing = SequenceTiming.of(scan.sequence().orElseThrow(), scan.echoTime());
    Basis basis = new Simulator(scan.mhz()).basis(timing.withFirstEchoTime(0.013));
    Fid left = phantom.scan().fid(26, 0);
    for (TrueLine truth : phantom.lines(26, 0)) {
      Line line = truth.line();
      Optional<Molecule> molecule = basis.find(truth.name());
      if (molecule.isEmpty()) {
        left = left.minus(Fid.of(scan.axis(), List.of(line)));
        continue;
      }
      Fid carrier = molecule.get().fid(scan);
      double shift = line.frequency() - scan.hz(molecule.get().ppm());
      for (int n = 0; n < left.points(); n++) {
        double t = scan.axis().time(n);
        Complex sample =
            ComplexUtils.polar2Complex(
                    truth.amount() * line.envelope(t), line.phase() + 2 * Math.PI * shift * t)
                .multiply(new Complex(carrier.real()[n], carrier.imaginary()[n]));
        left.real()[n] -= sample.getReal();
        left.imaginary()[n] -= sample.getImaginary();
      }
    }
    assertEquals(20, phantom.lines(26, 0).stream().filter(line -> line.amount() > 0).count());
    assertEquals(0, left.energy(), 1e-16);
  }

  @Test
  public void theTissueOfTheReadmeIsWhatTheSimulatorGives() {
    Settings settings = SMALL.with(PHANTOM, "tissue").with(SIZE, "16").with(NOISE, "0.06");
    Scan shipped = ScanFiles.open(Path.of("test-data", "tissue.nii.gz"), Settings.DEFAULTS);
    Scan made = Phantoms.of(settings).scan();
    assertEquals(made.acquisition().sequence(), shipped.acquisition().sequence());
    assertEquals(0, shipped.fid(100, 0).minus(made.fid(100, 0)).energy(), 1e-9);
  }

  @Test
  public void theTripletOfAtpIsOneToTwoToOne() {
    List<TrueLine> lines = Phantoms.of(SMALL.with(SIZE, "1").with(PHANTOM, "muscle")).lines(0, 0);
    assertArrayEquals(
        new double[] {0.075, 0.15, 0.075},
        lines.stream().limit(3).mapToDouble(line -> line.line().amplitude()).toArray(),
        1e-12);
    assertEquals(15.85, lines.get(0).line().frequency() - lines.get(1).line().frequency(), 1e-9);
  }

  @Test
  public void theTruthTableHasARowForEachLine() throws IOException {
    StringWriter text = new StringWriter();
    TruthTable.write(Phantoms.of(SMALL.with(SIZE, "2").with(PHANTOM, "paper")), text);
    List<String> rows = text.toString().lines().toList();
    assertEquals(1 + 4 * 3, rows.size());
    List<String> header = List.of(rows.get(0).split(",", -1));
    String[] voigt = rows.get(4).split(",", -1);
    assertEquals(header.size(), voigt.length);
    assertEquals("1", voigt[header.indexOf("x")]);
    assertEquals(10, Double.parseDouble(voigt[header.indexOf("gamma_per_s2")]), 1e-9);
  }
}
