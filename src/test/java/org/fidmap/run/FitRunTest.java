package org.fidmap.run;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.result.ResultFolder;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.pipeline.VoxelPreview;
import org.fidmap.option.FitOptions;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.scan.KnownProtocol;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What Fiji and the API ask of a run. */
public class FitRunTest {
  private static final Settings PHANTOM =
      Settings.DEFAULTS.with(SimulateOptions.SIZE, "2").with(SimulateOptions.FRAMES, "2");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final Scan scan = Phantoms.of(PHANTOM).scan();

  @Test
  public void anRoiAndAMaskFileBothConfineTheFit() throws IOException {
    Path mask = file("mask.nii");
    NiftiVolumes.write(new Volume(scan.grid(), 1, new float[] {1, 1, 1, 0}), mask);
    FitRun run = FitRun.ofScan(scan, "held", Settings.DEFAULTS.with(FitOptions.MASK, "" + mask));
    ScanFit fit = run.withRegion(BitSet.valueOf(new long[] {0b1110})).run(Progress.NONE).fit();
    assertEquals(
        List.of(1, 2),
        IntStream.range(0, 4).filter(v -> fit.voxel(v, 0).searched()).boxed().toList());
    assertTrue(fit.notes().steps().toString().contains("ROI of 3 voxels"));
    FitRun disjoint = run.withRegion(BitSet.valueOf(new long[] {0b1000}));
    assertThrows(InputException.class, () -> disjoint.run(Progress.NONE));
  }

  @Test
  public void aPreviewFitsThePreparedVoxelAndWritesNothing() {
    Settings settings = Settings.DEFAULTS.with(RunOptions.OUT, "" + file("out"));
    VoxelPreview preview = FitRun.ofScan(scan, "held", settings).preview(0, Progress.NONE);
    assertEquals(1, preview.scan().frames());
    assertEquals(2.01, preview.fit(0, 0).voxel(0, 0).line("NAA").orElseThrow().ppm(), 0.02);
    assertFalse(Files.exists(file("out")));
  }

  @Test
  public void reopeningGivesThePreparedScanUnlessTheFileChanged() throws IOException {
    NiftiMrsWriter.write(scan, file("scan.nii"));
    Settings settings = Settings.DEFAULTS.with(ScanOptions.CONJUGATE, "true");
    FitRun.Outcome done = FitRun.ofFile(file("scan.nii"), settings).run(Progress.NONE);
    Scan again = FitRun.reopen(done.origin(), settings, Progress.NONE);
    assertArrayEquals(done.prepared().fid(3, 0).imaginary(), again.fid(3, 0).imaginary(), 0);
    NiftiMrsWriter.write(
        Phantoms.of(PHANTOM.with(SimulateOptions.SEED, "2")).scan(), file("scan.nii"));
    InputException changed =
        assertThrows(
            InputException.class, () -> FitRun.reopen(done.origin(), settings, Progress.NONE));
    assertTrue(changed.getMessage().contains("has changed"));
  }

  @Test
  public void aResultKeepsTheProtocolAndTheExcitedVolume() {
    Settings settings =
        Settings.DEFAULTS
            .with(RunOptions.OUT, "" + file("out"))
            .with(PreparationOptions.RAW, "true");
    Scan described = KnownProtocol.addedTo(scan);
    FitRun.ofScan(described, "held", settings).run(Progress.NONE);
    ScanFit stored = ResultFolder.read(file("out")).fit();
    assertEquals(described.acquisition(), stored.acquisition());
    assertEquals(described.grid(), stored.grid());
  }

  @Test
  public void aFailureSaysWhoseFaultItIs() {
    Failure memory = Failure.of(new OutOfMemoryError());
    assertEquals(Failure.Kind.MACHINE, memory.kind());
    assertTrue(memory.message().contains("JAVA_OPTS=-Xmx"));
    assertEquals(
        new Failure(Failure.Kind.MACHINE, "full"),
        Failure.of(new UncheckedIOException("full", new IOException())));
    assertEquals(Failure.Kind.BUG, Failure.of(new IllegalArgumentException()).kind());
  }

  private Path file(String name) {
    return temporary.getRoot().toPath().resolve(name);
  }
}
