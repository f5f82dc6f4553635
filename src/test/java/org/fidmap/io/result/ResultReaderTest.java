package org.fidmap.io.result;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.fidmap.io.format.ScanFiles;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.option.Settings;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A result comes back as it was written, or the user learns why not. */
public class ResultReaderTest {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final ScanFit fit = SampleFit.of("NAA", "-2.50ppm", "=Glé");
  private Path out;

  @Before
  public void writeResult() throws IOException {
    out = temporary.newFolder().toPath();
    Results.write(out, fit);
  }

  @Test
  public void readsBackEveryValue() {
    StoredResult stored = ResultFolder.read(out.resolve("report.html"));
    assertSame(fit, stored.fit());
    assertEquals(new Origin("scan.nii", "/<63>/scan.nii", "0123"), stored.origin());
  }

  @Test
  public void readsTheValuesWithoutTheDecisions() throws IOException {
    ScanFit whole = ResultFolder.read(out).fit();
    Files.delete(out.resolve("decisions.csv"));
    ScanFit values = ResultFolder.readValues(out);
    assertEquals(whole.lines(), values.lines());
    assertEquals(whole.voxel(5, 1).lines().get(2).line(), values.voxel(5, 1).lines().get(2).line());
  }

  @Test
  public void readsBackAnyName() {
    ScanFit odd = SampleFit.of("a,\"b\";c", "'quoted", "two\nrows", "γ-ATP", "@x", "1e3");
    Results.write(out, odd);
    assertSame(odd, ResultFolder.read(out).fit());
  }

  @Test
  public void keepsTheSpectraOfASmallScan() {
    Scan kept =
        ScanFiles.open(ResultFolder.read(out).preparedScan().orElseThrow(), Settings.DEFAULTS);
    assertEquals(fit.acquisition().axis(), kept.acquisition().axis());
    assertArrayEquals(SampleFit.scan(fit).fid(7, 1).imaginary(), kept.fid(7, 1).imaginary(), 1e-6);
  }

  @Test
  public void readsATableThatAGermanSpreadsheetSaved() throws IOException {
    edit(
        Charset.forName("windows-1252"),
        text ->
            text.replace(',', ';').replaceAll("(\\d)\\.(\\d{3})", "$1,$2").replace("\n", "\r\n"));
    assertSame(fit, ResultFolder.read(out).fit());
  }

  @Test
  public void readsTablesThatWereSorted() throws IOException {
    for (Table table : Table.values()) {
      Path file = out.resolve(table.fileName());
      List<String> rows = new ArrayList<>(Files.readAllLines(file));
      Collections.reverse(rows.subList(1, rows.size()));
      Files.writeString(file, "\uFEFF" + String.join("\n", rows), StandardCharsets.UTF_16LE);
    }
    assertSame(fit, ResultFolder.read(out).fit());
  }

  @Test
  public void warnsThatASpreadsheetRoundedTheNumbers() throws IOException {
    edit(
        StandardCharsets.UTF_8,
        text ->
            Pattern.compile("\\d+\\.\\d{4,}(e-\\d+)?")
                .matcher(text)
                .replaceAll(
                    match -> String.format(Locale.ROOT, "%.2E", Double.valueOf(match.group()))));
    assertTrue(ResultFolder.read(out).fit().notes().warnings().get(1).contains("rounded"));
  }

  @Test
  public void refusesLostRows() throws IOException {
    assertRefused(text -> text.replaceFirst("(?m)^2,0,0,0,NAA.*\n", ""), "than voxels.csv counts");
  }

  @Test
  public void refusesNumbersThatLostTheirPoint() throws IOException {
    assertRefused(text -> text.replaceAll("\\.(\\d{3})", "$1"), "outside the scan's band");
  }

  @Test
  public void namesTheRowOfACellThatASpreadsheetSpoiled() throws IOException {
    assertRefused(text -> text.replaceFirst("400\\.\\d+", "Jan-04"), "row 2");
  }

  @Test
  public void refusesAMissingColumn() throws IOException {
    assertRefused(text -> text.replace("phase_rad,", "angle,"), "phase_rad");
  }

  @Test
  public void refusesAFolderThatIsNoResult() {
    Path other = out.resolve("maps");
    assertTrue(
        assertThrows(InputException.class, () -> ResultFolder.read(other))
            .getMessage()
            .contains("no settings.json"));
  }

  private void edit(Charset charset, UnaryOperator<String> change) throws IOException {
    Path file = out.resolve("components.csv");
    Files.writeString(file, change.apply(Files.readString(file)), charset);
  }

  private void assertRefused(UnaryOperator<String> change, String words) throws IOException {
    edit(StandardCharsets.UTF_8, change);
    String message = assertThrows(InputException.class, () -> ResultFolder.read(out)).getMessage();
    assertTrue(message, message.contains("components.csv") && message.contains(words));
  }

  /** Compares the records' text, which has every field, with its numbers to ten digits. */
  private static void assertSame(ScanFit expected, ScanFit actual) {
    assertEquals(expected.acquisition(), actual.acquisition());
    assertEquals(expected.grid(), actual.grid());
    assertEquals(expected.notes(), actual.notes());
    String before = expected.voxels().toString();
    String after = actual.voxels().toString();
    assertEquals(NUMBER.matcher(before).replaceAll("#"), NUMBER.matcher(after).replaceAll("#"));
    double[] written = numbers(before);
    double[] read = numbers(after);
    for (int i = 0; i < written.length; i++) {
      assertEquals(written[i], read[i], 1e-9 * Math.abs(written[i]));
    }
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group()))
        .toArray();
  }
}
