package org.fidmap.cli;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.phantom.Phantoms;
import org.fidmap.scan.Scan;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Help, usage errors and the commands that write or read one scan. */
public class MainTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path folder;
  private Path scan;

  @Before
  public void simulate() {
    folder = temporary.getRoot().toPath();
    scan = folder.resolve("my scan.nii");
    Invocation.of("simulate", scan, "--size", 2).succeeded();
  }

  @Test
  public void helpNamesEveryOptionOfAFit() {
    String help = Invocation.of("fit", "--help").succeeded();
    for (Option<?> option : Options.FIT) {
      assertTrue(option.flag(), help.contains("  " + option.flag()));
    }
  }

  @Test
  public void everyCommandIsListedAndItsExamplesParse() {
    String overview = Invocation.of("--help").succeeded();
    for (Subcommand command : Main.COMMANDS) {
      Usage usage = command.usage();
      assertTrue(overview.contains("  " + usage.name() + " "));
      assertEquals(Help.of(usage), Invocation.of(usage.name(), "-h").succeeded().stripTrailing());
      for (String example : usage.examples()) {
        String[] words = example.split(" ", -1);
        assertTrue(Parser.parse(usage, Arrays.copyOfRange(words, 2, words.length)).isPresent());
      }
    }
  }

  @Test
  public void wrongUsageGetsOneMessage() {
    Invocation.of("fitt").refused("fitt", "info");
    Invocation.of("info").refused("INPUT");
    Invocation.of("info", scan, "--dwel", 1).refused("--dwel", "perhaps --dwell");
    Invocation.of("info", scan, "--dwell", "fast").refused("--dwell", "fast");
    Invocation.of("info", scan, "--dwell", 0).refused("--dwell", "outside");
    Invocation.of("info", scan, "--mhz", 1, "--mhz", 2).refused("--mhz");
    Invocation.of("info", scan, "--nucleus", "").refused("--nucleus", "empty");
    Invocation.of("info", scan, "second").refused("second");
    Invocation.of("info", folder.resolve("absent.nii")).refused("absent.nii");
    Invocation.of("info", "a\0b").refused("no usable path");
  }

  @Test
  public void aNameThatStartsWithAnAtSignIsAName() {
    Invocation.of("info", "@" + scan).refused("@" + scan);
  }

  @Test
  public void infoPrintsTheFactsInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      String info = Invocation.of("info", scan, "--centre-ppm", "-4,5").succeeded();
      for (String fact : List.of("1H", "123.25 MHz", "0.0008 s", "2 x 2 x 1", "-4.5 ppm")) {
        assertTrue(info, info.contains(fact));
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  public void convertAppliesTheGivenFacts() {
    Path copy = folder.resolve("copy.nii.gz");
    Invocation.of("convert", scan, copy, "--conjugate", "--mhz", 300).succeeded();
    Scan converted = ScanFiles.open(copy, Settings.DEFAULTS);
    double[] imaginary = ScanFiles.open(scan, Settings.DEFAULTS).fid(3, 0).imaginary();
    assertEquals(300, converted.acquisition().mhz(), 0);
    assertArrayEquals(
        Arrays.stream(imaginary).map(value -> -value).toArray(),
        converted.fid(3, 0).imaginary(),
        0);
  }

  @Test
  public void convertNeverReplacesItsInput() throws IOException {
    byte[] before = Files.readAllBytes(scan);
    Path link = Files.createSymbolicLink(folder.resolve("link.nii"), scan);
    for (Path alias : List.of(scan, link, folder.resolve("./my scan.nii"))) {
      Invocation.of("convert", scan, alias, "--overwrite", "--conjugate").refused(alias);
    }
    assertArrayEquals(before, Files.readAllBytes(scan));
  }

  @Test
  public void aFileIsReplacedOnlyWhenAsked() throws IOException {
    Path other = Files.writeString(folder.resolve("other.nii"), "mine");
    Path fresh = folder.resolve("fresh.nii");
    Invocation.of("convert", scan, other).refused(other, "--overwrite");
    Invocation.of("simulate", other).refused(other, "--overwrite");
    Invocation.of("simulate", fresh, "--truth", other).refused(other, "--overwrite");
    Invocation.of("simulate", fresh, "--truth", fresh).refused(fresh);
    Invocation.of("convert", scan, folder.resolve("scan.dcm")).refused(".nii.gz");
    assertEquals("mine", Files.readString(other));
    assertFalse(Files.exists(fresh));
    Invocation.of("convert", scan, other, "--overwrite").succeeded();
    assertTrue(ScanFiles.recognises(other));
  }

  @Test
  public void theShippedPhantomIsWhatSimulateMakes() {
    Scan shipped = ScanFiles.open(Path.of("test-data", "phantom.nii.gz"), Settings.DEFAULTS);
    Scan made = Phantoms.of(Settings.DEFAULTS.with(SimulateOptions.SIZE, "16")).scan();
    assertEquals(made.acquisition(), shipped.acquisition());
    assertEquals(made.grid(), shipped.grid());
    for (int voxel = 0; voxel < made.grid().voxels(); voxel++) {
      assertEquals(0, made.fid(voxel, 0).minus(shipped.fid(voxel, 0)).energy(), 1e-10);
    }
  }
}
