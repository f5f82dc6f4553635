package org.fidmap.io.result;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.FitOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.RunOptions;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.signal.InputException;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** settings.json is enough to repeat a run, and to tell whether it needs repeating. */
public class SettingsFileTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path out;
  private Path file;
  private Path mask;
  private Settings settings;

  @Before
  public void writeResult() throws IOException {
    out = temporary.newFolder().toPath();
    file = out.resolve("settings.json");
    mask = Files.writeString(temporary.newFile("mask.nii").toPath(), "one");
    settings =
        Settings.DEFAULTS
            .with(ScanOptions.DWELL, "0,00025")
            .with(ScanOptions.CONJUGATE, "true")
            .with(FitOptions.CLASSES, "voigt,cubic")
            .with(FitOptions.MAX_LINES, "12")
            .with(FitOptions.MASK, mask.toString())
            .with(RunOptions.THREADS, "3");
    ScanFit fit = SampleFit.of("NAA");
    Results.write(
        out, ScanFit.of(fit.acquisition(), fit.grid(), settings, fit.notes(), fit.voxels()));
  }

  @Test
  public void recordsEveryOptionThatShapesAResult() throws IOException {
    Settings read = SettingsFile.read(out);
    for (Option<?> option : Options.RECORDED) {
      assertTrue(Files.readString(file).contains('"' + option.key() + '"'));
      assertEquals(settings.find(option), read.find(option));
    }
    assertTrue(read.isDefault(RunOptions.THREADS));
  }

  @Test
  public void readsAShortFileAsAnEditorSavesIt() throws IOException {
    String text = "\uFEFF{\"format_version\": 1,\r\n\"options\": {\"mask\": \"../mask.nii\"}}";
    for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(file, text, charset);
      assertEquals(mask.toString(), SettingsFile.read(file).get(FitOptions.MASK));
    }
  }

  @Test
  public void explainsWhatItCannotRead() throws IOException {
    assertRefused("{\"format_version\": 3}", "install a newer FIDMap");
    assertRefused("{\"format_version\": 1, \"options\": {\"metod\": 1}}", "no option \"metod\"");
    assertRefused(
        "{\"format_version\": 1, \"options\": {\"max-lines\": 0}}", "max-lines: 0 is outside");
    assertRefused("{\"format_version\": 1, \"options\": {\"raw\": []}}", "\"raw\" should be");
    assertRefused("{\"format_version\": 1,\n\"options\": {", "broken at line 2");
    assertRefused("{\"editor.tabSize\": 4}", "no \"format_version\"");
    assertRefused("", "no \"format_version\"");
  }

  @Test
  public void isUpToDateUntilTheInputOrAnOptionChanges() {
    assertTrue(
        ResultFolder.isUpToDate(out, Results.ORIGIN, settings.with(RunOptions.THREADS, "1")));
    assertFalse(ResultFolder.isUpToDate(out, new Origin("scan.nii", "", "4567"), settings));
    assertFalse(
        ResultFolder.isUpToDate(out, Results.ORIGIN, settings.with(FitOptions.MAX_LINES, "")));
    assertFalse(ResultFolder.isUpToDate(out, Results.ORIGIN, settings.with(FitOptions.MASK, "")));
    assertFalse(ResultFolder.isUpToDate(out.resolve("absent"), Results.ORIGIN, settings));
  }

  @Test
  public void isOutOfDateOnceAFileOfItIsGone() throws IOException {
    Files.delete(out.resolve("voxels.csv"));
    assertFalse(ResultFolder.isUpToDate(out, Results.ORIGIN, settings));
  }

  @Test
  public void noticesThatANamedFileHasChanged() throws IOException {
    assertEquals(List.of(), SettingsFile.changedFiles(file, settings));
    Files.writeString(mask, "two");
    assertFalse(ResultFolder.isUpToDate(out, Results.ORIGIN, settings));
    assertEquals(1, SettingsFile.changedFiles(file, settings).size());
  }

  @Test
  public void checksumIsTheTwoStandardCrcs() throws IOException {
    Files.writeString(mask, "123456789");
    assertEquals(
        "crc32+crc32c:cbf43926e3069283", Origin.inBackground(mask, List.of(mask)).get().checksum());
    assertNotEquals(
        Origin.ofSamples("", SampleFit.scan(SampleFit.of("NAA"))),
        Origin.ofSamples("", SampleFit.scan(SampleFit.of("NAA", "Cr"))));
  }

  private void assertRefused(String content, String words) throws IOException {
    Files.writeString(file, content);
    String message = assertThrows(InputException.class, () -> SettingsFile.read(file)).getMessage();
    assertTrue(message, message.contains(words) && message.contains(file.toString()));
  }
}
