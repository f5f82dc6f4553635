package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertRefused;
import static org.fidmap.io.format.Samples.assertWarns;
import static org.fidmap.io.format.Samples.interleaved;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.format.exchange.LcModelFormat;
import org.fidmap.io.format.reader.FileHead;
import org.junit.Test;

/** Columns of text and LCModel RAW, as people and programs really write them. */
public class TextFormatsTest extends ScratchFolders {
  private final double[] values = interleaved(0, 1, 1);

  @Test
  public void anyDelimiterAndDecimalMarkGiveTheSameSamples() throws IOException {
    for (String row :
        List.of(
            "%.2f %.2f",
            "  %e\t%e",
            "%.2f;%.2f;",
            "\"%.2f\",\"%.2f\"",
            "%.2f, %.2f",
            "%.2f|%.2f",
            "%.2f\u00a0%.2f")) {
      String text = Example.rows(row + "\r\n", values);
      columns(text).assertIntact(folder());
      columns(text.replace('.', ',')).assertIntact(folder());
    }
    columns(Example.rows("%.0f,%.0f\n", values)).assertIntact(folder());
  }

  @Test
  public void titlesCommentsAndEmptyRowsArePassedOver() throws IOException {
    String rows = Example.rows("%.1f;%.1f\n;\n", values);
    columns(
            "sep=;\nScan 3, M\u00fcller\n2024-05-06;12\n2024\n\nreal;imag\n(a.u.);(a.u.)\n"
                + rows
                + "# end\n")
        .assertIntact(folder());
  }

  @Test
  public void titlesThatPutTheImaginaryPartFirstAreObeyed() throws IOException {
    columns("Im,Re\n" + Example.rows("%2$.1f,%1$.1f\n", values)).assertIntact(folder());
  }

  @Test
  public void aColumnOfTimesMayComeFirstButNotOneOfShifts() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int n = 0; n < Samples.POINTS; n++) {
      text.append(n * 0.4)
          .append(' ')
          .append(values[2 * n])
          .append(' ')
          .append(values[2 * n + 1])
          .append('\n');
    }
    columns("time real imag\n" + text).assertIntact(folder());
    assertRefused(write(columns("ppm real imag\n" + text)), "not time");
    assertRefused(write(columns(text.toString().replaceAll("(?m) \\S+$", ""))), "one column");
  }

  @Test
  public void oneColumnWithDecimalCommasIsNotTakenForTwo() throws IOException {
    assertRefused(write(columns("1,5\n-2,25\n3,1\n0,5\n7,125\n")), "one column");
  }

  @Test
  public void badRowIsNamedByItsLine() throws IOException {
    String rows = Example.rows("%.3e %.3e\r\n", values);
    assertRefused(write(columns(rows + "1.0\r\n" + rows)), "line 33 ");
    assertRefused(write(columns("re im\n1.0e2 NaN\n" + rows)), "line 2 ");
    assertRefused(write(columns(rows + "#N/A 2.0\r\n" + rows)), "line 33 ");
    assertWarns(columns("x 1.0e2\n" + rows).assertIntact(folder()), "Line 1 holds a number");
    assertRefused(write(columns(rows.replace("e+", "e-") + "1.5e-02 932")), "cut inside");
  }

  @Test
  public void rawValuesMayTouchShareALineOrUseD() throws IOException {
    Example raw = Example.raw();
    String header = raw.headerText().substring(0, raw.headerText().lastIndexOf("$END") + 5);
    for (String text :
        List.of(
            header.replace("2E15.6", "8E12.5") + Example.rows("%12.5E%12.5E", values) + "\n",
            header.replace("2E15.6", "2E11.5") + Example.rows("%011.4E%011.4E\n", values),
            header + Example.rows("%15.6E%15.6E\n", values).replace('E', 'D'),
            header + Example.rows("%15.6E%15.6E\n", values).replace("E+", "+0"),
            header.replace("$END\n", "/\n").replace(" $", " &")
                + Example.rows("%.1f, %.1f\n", values))) {
      raw.with(raw.name(), text).assertIntact(folder());
    }
  }

  @Test
  public void basisSetIsNoScan() throws IOException {
    Path basis = write(Example.raw().replacing("$NMID", "$BASIS1"));
    assertFalse(new LcModelFormat().recognises(new FileHead(basis)));
  }

  private static Example columns(String text) {
    return Example.columns().with("fid.csv", text);
  }
}
