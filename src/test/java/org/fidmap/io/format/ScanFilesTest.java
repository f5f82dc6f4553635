package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertIntact;
import static org.fidmap.io.format.Samples.assertRefused;
import static org.fidmap.io.format.Samples.assertWarns;
import static org.fidmap.io.format.Samples.open;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.fidmap.io.format.header.Nuclei;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import org.junit.Test;

/** What holds for every format. */
public class ScanFilesTest extends ScratchFolders {
  @Test
  public void everyFormatGivesItsSamplesInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    try {
      for (String language : List.of("en-US", "de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(language));
        for (Example example : Example.all()) {
          example.assertIntact(folder());
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  public void eitherFileOrTheFolderOpensTheSameScan() throws IOException {
    for (Example example : Example.all()) {
      Path folder = Files.createDirectory(folder().resolve("my scan (2)"));
      Path first = example.write(folder);
      Files.writeString(folder.resolve("notes.txt"), "Subject moved at 10:15.\n");
      for (Path path : List.of(first, folder.resolve(example.headerName()), folder)) {
        assertTrue(ScanFiles.recognises(path));
        assertIntact(ScanFiles.open(path, example.settings()), example.fids());
        assertEquals(
            example.files().keySet().stream().map(folder::resolve).toList(),
            ScanFiles.members(path));
      }
      assertFalse(ScanFiles.recognises(folder.resolve("notes.txt")));
    }
  }

  @Test
  public void singleFilesAreRecognisedByContentAlone() throws IOException {
    for (Example example : Example.all()) {
      if (example.files().size() == 1) {
        Path renamed = write("EXPORT.XYZ", example.files().get(example.name()));
        assertIntact(ScanFiles.open(renamed, example.settings()), example.fids());
      }
    }
  }

  @Test
  public void conversionKeepsTheScanAndDropsThePatient() throws IOException {
    for (Example example : Example.all()) {
      Scan scan = example.assertIntact(folder());
      Path converted = folder().resolve("out.nii");
      NiftiMrsWriter.write(scan, converted);
      Scan again = assertIntact(open(converted), example.fids());
      assertEquals(scan.acquisition(), again.acquisition());
      assertEquals(scan.grid(), again.grid());
      assertEquals(scan.axes(), again.axes());
      assertFalse(Files.readString(converted, StandardCharsets.ISO_8859_1).contains("Erika"));
      assertFalse(scan.notes().toString().contains("Erika"));
    }
  }

  @Test
  public void headersSurviveOtherEncodingsLineEndsAndDecimalCommas() throws IOException {
    for (Example example :
        List.of(
            Example.sdatGrid(),
            Example.jmruiText(),
            Example.raw(),
            Example.dpt(),
            Example.bruker(),
            Example.varian())) {
      String text = example.headerText().replace("\r\n", "\n");
      for (String variant :
          List.of(
              text.replace("\n", "\r"),
              text.replace("\n", " \r\n"),
              text.replaceAll("(\\d)\\.(\\d)", "$1,$2"))) {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
          for (String mark :
              charset.equals("UTF-32LE") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
            example
                .with(example.headerName(), (mark + variant).getBytes(charset))
                .assertIntact(folder());
          }
        }
      }
    }
  }

  @Test
  public void missingFactsAreNamedTogether() throws IOException {
    InputException fault = assertRefused(write(Example.columns()), "--dwell, --mhz, --nucleus");
    assertEquals(
        List.of(ScanOptions.DWELL, ScanOptions.MHZ, ScanOptions.NUCLEUS),
        ((MissingFactsException) fault).missing());
  }

  @Test
  public void zeroDwellTimeIsRefusedUntilTheUserGivesOne() throws IOException {
    Path file = write(Example.rda().replacing("DwellTime: 400.0", "DwellTime: 0"));
    assertRefused(file, "dwell time of 0 s is impossible; give --dwell");
    assertIntact(ScanFiles.open(file, Samples.ALL_FACTS), 12);
  }

  @Test
  public void usersFactsOverrideTheFiles() throws IOException {
    Settings settings =
        Settings.DEFAULTS
            .with(ScanOptions.DWELL, "0,001")
            .with(ScanOptions.MHZ, "32.6")
            .with(ScanOptions.NUCLEUS, "NA23")
            .with(ScanOptions.DEAD_TIME, "0.002")
            .with(ScanOptions.CONJUGATE, "true");
    Scan scan = ScanFiles.open(write(Example.mrui()), settings);
    assertEquals(Acquisition.of(new TimeAxis(32, 0.001, 0.002), 32.6, "23Na"), scan.acquisition());
    assertEquals(-Samples.imaginary(0, 3), scan.fid(0, 0).imaginary()[3], 0);
  }

  @Test
  public void nucleusIsInferredOnlyWhereNoOtherFits() throws IOException {
    assertWarns(open(write(Example.raw())), "1H was inferred from 123.25 MHz");
    assertRefused(write(Example.raw().replacing("123.25", "120.3")), "give --nucleus");
    assertEquals(Optional.of("31P"), Nuclei.inferred(120.3, 6.98));
    assertEquals(Optional.of("19F"), Nuclei.inferred(120.3, 3));
    assertEquals(Optional.of("1H"), Nuclei.inferred(123.25, 3));
    assertEquals(Optional.empty(), Nuclei.inferred(32.6, 3));
    assertEquals(Optional.empty(), Nuclei.inferred(127.7, 9.4));
  }

  @Test
  public void unreadFormatsAreNamed() throws IOException {
    assertRefused(
        write("meas", Bin.little().ints(9000, 4).text("Config").at(9000).done()), "spec2nii twix");
    assertRefused(
        write("meas", Bin.little().ints(0, 2, 7, 8).longs(10240).at(20000).done()),
        "spec2nii twix");
    assertRefused(
        write("P0", Bin.little().floats(20.007).at(34).text("GE_MED_NMR").at(900).done()),
        "spec2nii ge");
    assertRefused(
        write("a", new DicomFiles(true, true).start("1.2.840.10008.5.1.4.1.1.4", "GE").done()),
        "such as an image");
    assertRefused(
        write("a.nii", Example.nifti1(Bin.little(), "{\"kSpace\": [true, true, false]}")),
        "k-space");
    assertRefused(write("fid", new byte[] {1, 2, 3}), "ParaVision");
    Path image = folder().resolve("t1.nii.gz");
    NiftiVolumes.write(new Volume(Grid.unlocated(2, 1, 1), 1, new float[2]), image);
    assertRefused(image, "NIfTI image");
    assertFalse(ScanFiles.recognises(image));
  }

  @Test
  public void missingFilesAndAmbiguousFoldersAreRefused() throws IOException {
    Path folder = folder();
    assertRefused(folder.resolve("absent.nii"), "no such file");
    assertRefused(folder, "holds no scan");
    Files.delete(Example.sdatRows().write(folder));
    assertRefused(folder.resolve("scan.spar"), "scan.SDAT is missing");
    Example.rda().write(folder);
    assertRefused(folder, "several scans");
  }

  @Test
  public void mirroredLandmarksWarnButNoiseAndTrueSpectraDoNot() {
    Acquisition brain = Acquisition.of(new TimeAxis(1024, 0.0005, 0), 123.25, "1H");
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      for (int sign = -1; sign <= 1; sign++) {
        double[] real = new double[1024];
        double[] imaginary = new double[1024];
        for (int n = 0; n < real.length; n++) {
          real[n] = random.nextGaussian();
          imaginary[n] = random.nextGaussian();
          for (double ppm : new double[] {2.01, 3.03, 3.2}) {
            double t = brain.axis().time(n);
            double size = 3 * Math.abs(sign) * Math.exp(-20 * t);
            real[n] += size * Math.cos(2 * Math.PI * brain.hz(ppm) * t);
            imaginary[n] += sign * size * Math.sin(2 * Math.PI * brain.hz(ppm) * t);
          }
        }
        FidLoader source =
            (voxel, frame, re, im) -> {
              System.arraycopy(real, 0, re, 0, re.length);
              System.arraycopy(imaginary, 0, im, 0, im.length);
            };
        Scan scan = new Scan(brain, Grid.unlocated(1, 1, 1), List.of(), source, Notes.NONE);
        assertEquals(sign < 0, MirrorCheck.warning(scan).isPresent());
        FidLoader inACorner =
            (voxel, frame, re, im) -> {
              Arrays.fill(re, 0);
              Arrays.fill(im, 0);
              if (voxel == 0) {
                source.read(voxel, frame, re, im);
              }
            };
        scan = new Scan(brain, Grid.unlocated(6, 6, 1), List.of(), inACorner, Notes.NONE);
        assertEquals(sign < 0, MirrorCheck.warning(scan).isPresent());
      }
    }
  }
}
