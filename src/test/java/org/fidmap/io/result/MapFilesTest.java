package org.fidmap.io.result;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.io.Opener;
import ij.process.LUT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.MapSet;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The maps on the disk, as other programs see them. */
public class MapFilesTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final ScanFit fit = SampleFit.of("NAA", "γ/ATP");

  @Test
  public void niftiMapsHaveTheValuesAndTheAffine() {
    Path maps = write(fit).resolve("maps");
    Volume volume = NiftiVolumes.read(maps.resolve("fwhm_hz/gamma_ATP.nii.gz"));
    assertEquals(fit.grid(), volume.grid());
    assertEquals(2, volume.frames());
    assertArrayEquals(
        MapSet.of(fit).line("γ/ATP", LineQuantity.WIDTH).values(), volume.values(), 0);
    assertEquals(12, NiftiVolumes.read(maps.resolve("voxel/snr.nii.gz")).values()[2], 0);
    assertEquals(
        (float) fit.voxels().get(5).derived().get(0).sd(),
        NiftiVolumes.read(maps.resolve("ratio_sd/NAA_Cr.nii.gz")).values()[5],
        0);
    assertFalse(Files.exists(maps.resolve("delta_per_s3")));
  }

  @Test
  public void imageJOpensACalibratedLabelledHyperstack() {
    ImagePlus image =
        new Opener().openImage(write(fit).resolve("maps/imagej/gamma_ATP.tif").toString());
    assertArrayEquals(new int[] {4, 3, 16, 2, 2}, image.getDimensions());
    assertEquals("mm", image.getCalibration().getUnit());
    assertEquals(10, image.getCalibration().pixelWidth, 1e-6);
    assertEquals(12.5, image.getCalibration().pixelHeight, 1e-6);
    assertEquals(20, image.getCalibration().pixelDepth, 1e-6);
    int plane = image.getStackIndex(6, 2, 2);
    assertEquals("γ/ATP β (1/s)", image.getStack().getSliceLabel(plane));
    assertEquals(
        (float) fit.voxel(fit.grid().index(3, 1, 1), 1).lines().get(1).line().beta(),
        image.getStack().getProcessor(plane).getf(3, 1),
        0);
    assertTrue(Float.isNaN(image.getStack().getProcessor(1).getf(1, 0)));
    LUT classes = ((CompositeImage) image).getChannelLut(8);
    int voigt = (int) (256 * (2 - classes.min) / (classes.max - classes.min));
    assertEquals(ColourScale.CLASSES.categoryRgb(2), classes.getRGB(voigt) & 0xffffff);
  }

  @Test
  public void mapsOnlyTheMainLinesOfHundredsAndSaysSo() throws IOException {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      names.add(i + ".00ppm");
    }
    names.add("NAA");
    Path out = write(SampleFit.of(Grid.unlocated(1, 1, 1), 1, names));
    assertEquals(ResultWriter.MOST_MAPPED, FileTrees.children(out.resolve("maps/ppm")).size());
    assertTrue(Files.exists(out.resolve("maps/ppm/NAA.nii.gz")));
    ScanFit read = ResultFolder.read(out).fit();
    assertEquals(201, read.lines().size());
    assertTrue(read.notes().warnings().get(1).contains("of 201 lines have maps"));
  }

  @Test
  public void leavingOutARareLineIsAStepAndAnyOtherAWarning() throws IOException {
    List<String> usual =
        IntStream.range(0, ResultWriter.MOST_MAPPED).mapToObj(i -> "L" + i).toList();
    List<ScanFit> fits =
        List.of(
            SampleFit.withStray(usual, "9.00ppm", 2),
            SampleFit.withStray(usual, "9.00ppm", 3),
            SampleFit.withStray(usual, "Lac", 1));
    for (int i = 0; i < fits.size(); i++) {
      Notes notes = ResultFolder.readValues(write(fits.get(i))).notes();
      assertEquals(i == 0, notes.steps().toString().contains("of 49 lines have maps"));
      assertEquals(i > 0, notes.warnings().toString().contains("of 49 lines have maps"));
    }
  }

  @Test
  public void gathersTheLinesOfAHugeScanAFewAtATime() {
    ScanLine line = new ScanLine("", Role.METABOLITE, 0, List.of(0, 131_072, 0, 0));
    assertEquals(
        List.of(10, 10, 5),
        MapFiles.passes(Collections.nCopies(25, line)).stream().map(List::size).toList());
  }

  @Test
  public void writesAResultWithoutLines() {
    Path out = write(SampleFit.of(Grid.unlocated(3, 1, 1), 1, List.of()));
    assertEquals(0, NiftiVolumes.read(out.resolve("maps/voxel/line_count.nii.gz")).values()[0], 0);
    assertEquals(List.of(), ResultFolder.read(out).fit().lines());
  }

  private Path write(ScanFit result) {
    Path out = temporary.getRoot().toPath().resolve("out");
    Results.write(out, result);
    return out;
  }
}
