package org.fidmap.run.figure;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.fidmap.io.chart.Box;
import org.fidmap.io.figure.MapPanel;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FigureOptions;
import org.fidmap.option.HidingOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Progress;
import org.fidmap.text.Csv;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Figures are checked by their pixels and their text, against the fit that they draw. */
public class FigureExportTest {
  private static final List<String> LINES = List.of("NAA", "Cr");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private ScanFit fit = SampleFit.of(SampleFit.GRID, 1, LINES);

  @Test
  public void theLettersForThePatientsSidesCoverNoVoxel() throws IOException {
    fit = SampleFit.of(new Grid(1, 1, 1, Affine.scaling(10, 10, 10), true), 1, LINES);
    String[] options = {"maps", "snr", "ranges", "10:11", "dpi", "96"};
    assertTrue(Files.readString(write("sides.svg", options)).contains(">R</text>"));
    BufferedImage map = picture(options);
    Box voxel = MapPanel.picture(new Box(0, 0, map.getWidth(), map.getHeight()));
    for (int y = (int) voxel.y() + 1; y < voxel.bottom() - 2; y++) {
      for (int x = (int) voxel.x() + 1; x < voxel.right() - 2; x++) {
        assertEquals(ColourScale.SEQUENTIAL.rgb(0), map.getRGB(x, y) & 0xffffff);
      }
    }
  }

  @Test
  public void aFitIsDescribedByItsVoxel() {
    Settings settings =
        Settings.DEFAULTS.with(FigureOptions.CONTENT, "fit").with(FigureOptions.VOXELS, "2,1,0");
    assertEquals(
        "voxel (2, 1, 0)",
        new FigureExport(new MapCatalogue(fit), null, settings, new BitSet()).describe());
  }

  @Test
  public void theUsualFigureHasTheRatioAndTheShapeWithUnits() throws IOException {
    String svg = Files.readString(write("usual.svg"));
    for (String text :
        List.of("NAA/Cr ratio", "NAA β (1/s)", "NAA γ (1/s²)", "NAA class", "Voigt")) {
      assertTrue(text, svg.contains(">" + text + "</text>"));
    }
  }

  @Test
  public void aTitleThatIsCutShortKeepsItsUnit() throws IOException {
    fit = SampleFit.of(SampleFit.GRID, 1, List.of("N-acetylaspartylglutamate in the white matter"));
    String svg = Files.readString(write("long.svg", "maps", "beta"));
    assertTrue(svg.contains("…</text>") && svg.contains(">1/s</text>"));
  }

  @Test
  public void aPngHasTheWidthAndResolutionAskedFor() throws IOException {
    assertEquals(1200, picture("width", "50.8", "dpi", "600", "maps", "snr").getWidth());
  }

  @Test
  public void thePatientsRightFrontIsAtTheTopLeftHoweverTheGridIsStored() throws IOException {
    for (int way = 0; way < 8; way++) {
      double x = way % 2 == 0 ? 10 : -10;
      double y = way / 2 % 2 == 0 ? 10 : -10;
      Affine affine =
          way < 4
              ? new Affine(x, 0, 0, 0, 0, y, 0, 0, 0, 0, 10, 0)
              : new Affine(0, y, 0, 0, x, 0, 0, 0, 0, 0, 10, 0);
      fit = SampleFit.of(new Grid(3, 3, 1, affine, true), 1, LINES);
      int rightFront = fit.grid().index(x > 0 ? 2 : 0, y > 0 ? 2 : 0, 0);
      BufferedImage map = picture("maps", "snr", "ranges", "10:18", "dpi", "96", "width", "40");
      assertEquals(
          ColourScale.SEQUENTIAL.table()[Math.round(255 * rightFront / 8f)],
          map.getRGB(25, 40) & 0xffffff);
    }
  }

  @Test
  public void hiddenVoxelsStayHiddenInPicturesAndTables() throws IOException {
    String[] options = {"maps", "snr", "slice", "0", "ranges", "10:21", "max-residual", "1.105"};
    BufferedImage map = picture(options);
    assertFalse(has(map, ColourScale.SEQUENTIAL.rgb(1)));
    assertTrue(has(map, ColourScale.SEQUENTIAL.rgb(0)));
    assertTrue(has(picture(Arrays.copyOf(options, 6)), ColourScale.SEQUENTIAL.rgb(1)));
    List<String> rows = Files.readAllLines(write("snr.csv", options));
    assertEquals(List.of("2,2,0,0,20", "3,2,0,0,NaN"), rows.subList(11, 13));
  }

  @Test
  public void anAnatomyLiesUnderTheVoxelThatIsInItsPlace() throws IOException {
    Grid head = new Grid(40, 40, 20, new Affine(0, 2, 0, -39, -2, 0, 0, 30, 0, 0, 4, -20), true);
    double[] centre = fit.grid().affine().apply(0, 0, 0);
    float[] values = new float[head.voxels()];
    for (int i = 0; i < values.length; i++) {
      double[] at = head.affine().apply(head.x(i), head.y(i), head.z(i));
      values[i] = Math.hypot(at[0] - centre[0], at[1] - centre[1]) < 8 ? 100 : 0;
    }
    Path file = folder.getRoot().toPath().resolve("t1.nii");
    try (OutputStream out = Files.newOutputStream(file)) {
      NiftiVolumes.write(new Volume(head, 1, values), out);
    }
    String[] options = {
      "maps", "snr", "slice", "0", "ranges", "10:11", "anatomy", file.toString(), "opacity", "100"
    };
    BufferedImage covered = picture(options);
    options[9] = "0";
    BufferedImage bare = picture(options);
    int pixels = 0;
    for (int y = 100; y < bare.getHeight() - 150; y += 5) {
      for (int x = 0; x < bare.getWidth(); x += 5) {
        if ((covered.getRGB(x, y) & 0xffffff) == ColourScale.SEQUENTIAL.rgb(0)) {
          pixels++;
          assertTrue((bare.getRGB(x, y) & 0xff) > 40);
        }
      }
    }
    assertTrue(pixels > 100);
    Affine box = new Affine(20, 0, 0, 0, 0, 20, 0, 0, 0, 0, 90, 0);
    assertFalse(Files.readString(write("over.svg", options)).contains("dasharray"));
    fit = SampleFit.of(fit.grid().withExcited(Optional.of(new ExcitedVolume(box))), 1, LINES);
    assertTrue(Files.readString(write("over.svg", options)).contains("dasharray"));
  }

  @Test
  public void aSpectrumsTableAddsUp() throws IOException {
    List<Csv.Row> rows = Csv.read(write("fit.csv", "content", "fit", "voxels", "2,0,1"));
    assertEquals(
        List.of("ppm", "data", "fit", "residual", "baseline", "macromolecules", "NAA", "Cr"),
        rows.get(0).cells());
    for (Csv.Row row : rows.subList(1, rows.size())) {
      double[] cells = row.cells().stream().mapToDouble(Double::parseDouble).toArray();
      assertEquals(cells[1], cells[3] + cells[4] + cells[6] + cells[7], 1e-9);
    }
    assertTrue(rows.size() > 30);
  }

  @Test
  public void aGridHasACellForEachVoxelOfTheBoxWithLines() throws IOException {
    String svg = Files.readString(write("grid.svg", "content", "spectra", "voxels", "0:2,0:1,0"));
    assertEquals(5, Pattern.compile("stroke=\"#d55e00\"").matcher(svg).results().count());
  }

  @Test
  public void whatTheFitLacksIsRefusedByNameAndLeavesNoFile() {
    for (List<String> wrong :
        List.of(
            List.of("'Lac'", "maps", "Lac"),
            List.of("'NAA/Lac'", "maps", "NAA/Lac"),
            List.of("'NAA:colour'", "maps", "NAA:colour"),
            List.of("slice: 2 is outside 0 to 1", "slice", "2"),
            List.of("voxels: 4 is outside 0 to 3", "voxels", "4,0,0"),
            List.of("'1-2' is", "ranges", "1-2"),
            List.of("ppm: the spectra reach", "content", "fit", "ppm", "20:30"),
            List.of("lower --dpi", "dpi", "2400", "width", "1000"))) {
      String[] options = wrong.subList(1, wrong.size()).toArray(new String[0]);
      String message = assertThrows(InputException.class, () -> picture(options)).getMessage();
      assertTrue(message, message.contains(wrong.get(0)));
    }
    assertArrayEquals(new String[0], folder.getRoot().list());
  }

  private static boolean has(BufferedImage image, int rgb) {
    for (int y = 0; y < image.getHeight() - 130; y += 7) {
      for (int x = 0; x < image.getWidth(); x += 7) {
        if ((image.getRGB(x, y) & 0xffffff) == rgb) {
          return true;
        }
      }
    }
    return false;
  }

  private BufferedImage picture(String... options) throws IOException {
    return ImageIO.read(write("figure.png", options).toFile());
  }

  private Path write(String name, String... options) {
    Settings settings = Settings.DEFAULTS.with(FigureOptions.WIDTH, "60");
    for (int i = 0; i < options.length; i += 2) {
      String key = options[i];
      Option<?> option =
          Stream.concat(FigureOptions.ALL.stream(), HidingOptions.ALL.stream())
              .filter(known -> known.key().equals(key))
              .findAny()
              .orElseThrow();
      settings = settings.with(option, options[i + 1]);
    }
    Path file = folder.getRoot().toPath().resolve(name);
    new FigureExport(new MapCatalogue(fit), SampleFit.scan(fit), settings, new BitSet())
        .write(file, Progress.NONE);
    return file;
  }
}
