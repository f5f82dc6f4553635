package org.fidmap.fiji;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fidmap.fiji.view.Screen;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The viewer's commands in a real ImageJ that has the packaged jar. */
public class ViewMacroIT {
  private static final String MACRO =
      """
      run("Simulate Spectroscopy...", "size=8");
      run("Fit Line Shapes...", "");
      makeRectangle(3, 2, 2, 1);
      getStatistics(area, mean);
      run("Measure ROI...", "max_sd=20");
      print("agrees: " + (abs(getResult("mean", 0) - mean) < 1e-6) + ";");
      saveAs("Results", "$/roi.csv");
      run("Show Map...", "line=[Cho/NAA] max_sd=20");
      print("front: " + getTitle() + ";");
      run("Export Figure...", "out=[$/figure.png] dpi=100");
      run("Overlay on Anatomy...", "anatomy=[$/t 1.nii] line=NAA quantity=class opacity=100");
      run("Flatten", "stack");
      saveAs("Tiff", "$/flat.tif");
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private PlainImageJ imageJ;

  @Before
  public void install() throws Exception {
    Screen.assumeDisplay();
    imageJ = new PlainImageJ(folder.newFolder("ImageJ").toPath());
  }

  @Test
  public void roiOverlayAndFigureComeOutTheSameWithWindowsAndInBatchMode() throws Exception {
    Path shown = withAnatomy("shown");
    Path batch = withAnatomy("batch");
    String inspect =
        """
        selectImage("brain phantom class");
        run("Inspect Voxels");
        print("inspector: " + isOpen("Inspect brain phantom") + ";");
        """;
    String log = imageJ.withWindows(macro(shown) + inspect);
    assertTrue(log, log.contains("agrees: 1;") && log.contains("inspector: 1;"));
    assertTrue(log, log.contains("front: brain phantom Cho/NAA ratio;"));

    String wrong = "run(\"Overlay on Anatomy...\", \"line=Xyz\"); print(\"went\" + \" on\");";
    String output =
        imageJ.inBatchMode(macro(batch) + "selectImage(\"brain phantom class\");" + wrong);
    assertTrue(output, output.contains("no map of 'Xyz'"));
    assertFalse(output, output.contains("went on"));
    assertEquals(
        Files.readString(shown.resolve("roi.csv")), Files.readString(batch.resolve("roi.csv")));
    assertEquals(-1, Files.mismatch(shown.resolve("figure.png"), batch.resolve("figure.png")));
    for (Path result : new Path[] {shown, batch}) {
      ImagePlus flat = IJ.openImage(result.resolve("flat.tif").toString());
      // The phantom's lines are Voigt at the front, which is up, and Lorentzian at the back.
      assertEquals(0xd55e00, flat.getProcessor().get(240, 150) & 0xffffff);
      assertEquals(0x0072b2, flat.getProcessor().get(280, 400) & 0xffffff);
    }
  }

  private Path withAnatomy(String name) throws Exception {
    Path work = folder.newFolder(name).toPath();
    Grid head = new Grid(20, 20, 2, new Affine(-10, 0, 0, 95, 0, 10, 0, -95, 0, 0, 10, -5), true);
    NiftiVolumes.write(new Volume(head, 1, new float[head.voxels()]), work.resolve("t 1.nii"));
    return work;
  }

  private static String macro(Path work) {
    return MACRO.replace("$", work.toString().replace('\\', '/'));
  }
}
