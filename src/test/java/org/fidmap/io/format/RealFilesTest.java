package org.fidmap.io.format;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fidmap.SharedData;
import org.fidmap.estimate.Fft;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** Holds the readers against what independent ones found in scanners' files. */
public class RealFilesTest {
  private static final Map<String, Option<?>> FACTS =
      Map.of(
          "dwell_s", ScanOptions.DWELL,
          "spectrometer_mhz", ScanOptions.MHZ,
          "nucleus", ScanOptions.NUCLEUS);

  @Test
  public void shapeTimingAndNucleusAgree() throws IOException {
    forEachFile(
        (entry, scan) -> {
          Grid grid = scan.grid();
          assertArrayEquals(
              numbers(entry.get("grid")), new double[] {grid.nx(), grid.ny(), grid.nz()}, 0);
          assertEquals(
              entry.getAsJsonArray("extra_dims").asList().stream()
                  .map(axis -> axis.getAsJsonObject().get("size").getAsInt())
                  .toList(),
              scan.axes().stream().map(ExtraAxis::size).toList());
          assertEquals(1, scan.acquisition().axis().dwell() / number(entry, "dwell_s"), 1e-6);
          assertEquals(1, scan.acquisition().mhz() / number(entry, "spectrometer_mhz"), 1e-8);
          assertEquals(entry.get("nucleus").getAsString(), scan.acquisition().nucleus());
          // Standard DICOM's own centre of 4.68 or 4.7 is used, where the list has the default.
          boolean ownCentre = name(entry).matches(".*(xa\\d+|phantom-svs)\\.dcm|.*deuterium.*");
          assertEquals(
              number(entry, "centre_ppm"),
              scan.acquisition().centrePpm(),
              ownCentre ? 0.051 : 1e-3);
        });
  }

  @Test
  public void affinesAgree() throws IOException {
    forEachFile(
        (entry, scan) -> {
          if (!entry.get("affine_ras").isJsonNull()) {
            assertTrue(scan.grid().located());
            assertArrayEquals(
                numbers(entry.get("affine_ras")), scan.grid().affine().toArray(), 1e-3);
          }
          for (int axis = 0; axis < 3 && !entry.get("voxel_size_mm").isJsonNull(); axis++) {
            assertEquals(
                numbers(entry.get("voxel_size_mm"))[axis],
                scan.grid().affine().voxelSize(axis),
                1e-3);
          }
        });
  }

  @Test
  public void samplesAndPeaksAgree() throws IOException {
    forEachFile(
        (entry, scan) -> {
          int dropped = entry.get("points").getAsInt() - scan.acquisition().axis().points();
          int delay = name(entry).startsWith("bruker") ? name(entry).contains("1h") ? 68 : 61 : 0;
          assertEquals(delay, dropped);
          for (JsonElement element : entry.getAsJsonArray("voxels")) {
            JsonObject voxel = element.getAsJsonObject();
            Fid fid = fid(scan, voxel);
            assertSample(voxel.get("sample_100"), fid, 100 - dropped);
            for (int n = dropped; n < 3; n++) {
              assertSample(voxel.getAsJsonArray("first_samples").get(n), fid, n);
            }
            assertPeaks(entry, voxel.getAsJsonObject("peaks"), fid);
          }
        });
  }

  @Test
  public void noRealFileIsCalledMirroredButMirroredTissueIs() throws IOException {
    forEachFile((entry, scan) -> assertFalse(MirrorCheck.warning(scan).isPresent()));
    Settings mirror = Settings.DEFAULTS.with(ScanOptions.CONJUGATE, "true");
    for (String name :
        List.of(
            "lcmodel/brain-svs-7t.RAW",
            "siemens-rda/brain-svs.rda",
            "philips-sdat/brain-svs.SDAT",
            "nifti-mrs/heart-31p-csi-a.nii.gz",
            "nifti-mrs/brain-1h-mrsi.nii.gz")) {
      Scan scan = ScanFiles.open(SharedData.file("real/" + name), mirror);
      assertTrue(name, scan.notes().warnings().toString().contains("looks mirrored"));
    }
    Settings facts =
        Settings.DEFAULTS
            .with(ScanOptions.DWELL, "1e-4")
            .with(ScanOptions.MHZ, "120")
            .with(ScanOptions.NUCLEUS, "31P");
    Scan text = ScanFiles.open(SharedData.file("real/text/brain-31p-7t.txt"), facts);
    assertTrue(text.notes().warnings().toString().contains("looks mirrored"));
  }

  @Test
  public void onlyScansWithoutAnEchoTakeTheirEchoTimeAsDeadTime() throws IOException {
    forEachFile(
        (entry, scan) -> {
          double dwell = scan.acquisition().axis().dwell();
          double expected =
              switch (name(entry)) {
                case "philips-sdat/svs-31p.SDAT" -> 95.6e-6;
                case "bruker/solution-1h-500mhz" -> (68 - 67.9842834) * dwell;
                case "bruker/solution-31p-243mhz" -> (61 - 60.375) * dwell;
                default -> name(entry).contains("heart") ? 2.3e-3 : 0;
              };
          assertEquals(expected, scan.acquisition().axis().start(), 1e-9);
        });
  }

  @Test
  public void sequencesAndAveragesAreRead() {
    Map.of(
            "siemens-dicom/brain-svs.IMA",
            "press 64",
            "siemens-rda/brain-svs.rda",
            "press 64",
            "siemens-dicom/heart-31p-csi-a.IMA",
            "fid 12",
            "siemens-dicom/phantom-svs-xa60.dcm",
            "press 80",
            "philips-dicom/phantom-svs.dcm",
            "press 1",
            "philips-sdat/brain-svs.SDAT",
            "press 64",
            "varian/brain-svs-7t.fid",
            "steam 160")
        .forEach(
            (name, expected) -> {
              Protocol protocol = open(name).acquisition().protocol();
              assertEquals(
                  name,
                  expected,
                  protocol.sequence().orElseThrow().label()
                      + " "
                      + protocol.averages().orElseThrow());
            });
    assertEquals(0.032, open("varian/brain-svs-7t.fid").acquisition().protocol().mixingTime(), 0);
  }

  @Test
  public void excitedVolumesAreThoseOfTheHeaders() {
    // The NIfTI file's VOI was written by spec2nii from the same DICOM file.
    assertArrayEquals(
        open("nifti-mrs/heart-31p-csi-a.nii.gz").grid().excited().orElseThrow().affine().toArray(),
        open("siemens-dicom/heart-31p-csi-a.IMA").grid().excited().orElseThrow().affine().toArray(),
        1e-3);
    Grid brain = open("philips-sdat/brain-1h-mrsi.SDAT").grid();
    double voxels =
        IntStream.range(0, brain.voxels())
            .mapToDouble(voxel -> brain.excited().orElseThrow().share(brain, voxel))
            .sum();
    assertEquals(110 * 80 * 36, voxels * 10 * 10 * 12, 1);
  }

  @Test
  public void framesAreTaggedByWhatTheyAre() {
    assertEquals(List.of(ExtraAxis.SIGNAL_AND_WATER), open("philips-dicom/phantom-svs.dcm").axes());
    assertEquals(
        List.of(new ExtraAxis(ExtraAxis.REPEAT, 2)),
        open("philips-sdat/brain-svs-7t-two-rows.SPAR").axes());
    assertEquals("DIM_USER_1", open("varian/solution-31p-series.fid/procpar").axes().get(0).tag());
  }

  @Test
  public void philipsGridLiesWhereItsConversionDoesAndIsCalledUnconfirmed() {
    Scan scan = open("philips-sdat/brain-1h-mrsi.SDAT");
    assertArrayEquals(
        open("nifti-mrs/brain-1h-mrsi.nii.gz").grid().affine().toArray(),
        scan.grid().affine().toArray(),
        1e-3);
    assertTrue(scan.notes().warnings().get(0).contains("orientation is unconfirmed"));
  }

  private static Scan open(String name) {
    return ScanFiles.open(SharedData.file("real/" + name), Settings.DEFAULTS);
  }

  private static void forEachFile(BiConsumer<JsonObject, Scan> check) throws IOException {
    String json = Files.readString(SharedData.file("real/expected.json"));
    JsonArray files = JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("files");
    assertFalse(files.isEmpty());
    for (JsonElement element : files) {
      JsonObject entry = element.getAsJsonObject();
      Settings settings =
          Settings.DEFAULTS.with(ScanOptions.CONJUGATE, "" + name(entry).startsWith("text/"));
      for (JsonElement key :
          entry.has("not_in_file") ? entry.getAsJsonArray("not_in_file") : new JsonArray()) {
        settings =
            settings.with(FACTS.get(key.getAsString()), entry.get(key.getAsString()).getAsString());
      }
      try {
        check.accept(entry, ScanFiles.open(SharedData.file("real/" + name(entry)), settings));
      } catch (AssertionError e) {
        throw new AssertionError(name(entry) + ": " + e.getMessage(), e);
      }
    }
  }

  private static Fid fid(Scan scan, JsonObject voxel) {
    int[] index = new Gson().fromJson(voxel.get("index"), int[].class);
    int frame = 0;
    for (int axis = scan.axes().size() - 1; axis >= 0; axis--) {
      frame = frame * scan.axes().get(axis).size() + (int) numbers(voxel.get("extra_index"))[axis];
    }
    return scan.fid(scan.grid().index(index[0], index[1], index[2]), frame);
  }

  private static void assertSample(JsonElement expected, Fid fid, int n) {
    double[] pair = numbers(expected);
    assertArrayEquals(
        pair,
        new double[] {fid.real()[n], fid.imaginary()[n]},
        1e-6 * Math.hypot(pair[0], pair[1]));
  }

  /** Each listed peak is a maximum of the broadened magnitude spectrum, to within a bin or two. */
  private static void assertPeaks(JsonObject entry, JsonObject peaks, Fid fid) {
    int size = 4 * fid.points();
    double dwell = fid.axis().dwell();
    double[] pairs = new double[2 * size];
    for (int n = 0; n < fid.points(); n++) {
      double weight = Math.exp(-Math.PI * number(peaks, "broadening_hz") * n * dwell);
      pairs[2 * n] = weight * fid.real()[n];
      pairs[2 * n + 1] = weight * fid.imaginary()[n];
    }
    Fft.forward(pairs);
    double binsPerPpm = number(entry, "spectrometer_mhz") * dwell * size;
    int reach = 2 + (int) (0.002 * binsPerPpm);
    for (double ppm : numbers(peaks.get("ppm"))) {
      long centre = Math.round((number(entry, "centre_ppm") - ppm) * binsPerPpm);
      double[] near = new double[2 * reach + 1];
      for (int i = 0; i < near.length; i++) {
        int bin = Math.floorMod(centre - reach + i, size);
        near[i] = Math.hypot(pairs[2 * bin], pairs[2 * bin + 1]);
      }
      double top = Arrays.stream(near).max().orElseThrow();
      assertTrue("no peak at " + ppm, top > near[0] && top > near[2 * reach]);
    }
  }

  private static String name(JsonObject entry) {
    return entry.get("file").getAsString();
  }

  private static double number(JsonObject object, String key) {
    return object.get(key).getAsDouble();
  }

  private static double[] numbers(JsonElement nested) {
    return nested.isJsonArray()
        ? nested.getAsJsonArray().asList().stream()
            .flatMapToDouble(part -> Arrays.stream(numbers(part)))
            .toArray()
        : new double[] {nested.getAsDouble()};
  }
}
