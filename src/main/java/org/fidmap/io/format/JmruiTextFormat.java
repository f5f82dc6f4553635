package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.scan.FidLoader;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextLines;

/** jMRUI's text format: {@code Key: value} lines, then each FID under a heading. */
final class JmruiTextFormat implements Format {
  @Override
  public boolean recognises(Probe file) {
    return file.text().toLowerCase(Locale.ROOT).contains("jmrui data textfile");
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      Header header = new Header();
      String line = lines.next();
      for (; line != null && !isHeading(line) && !isSample(line); line = lines.next()) {
        header.addLine(line.replace(";", "").replace("\"", ""), ':');
      }
      long points = Limits.count("points", header.number("PointsInDataset"), Limits.POINTS);
      for (; line != null; line = lines.next()) {
        List<String> cells = NumberRow.cells(line);
        double[] values = NumberRow.values(cells);
        if (values.length >= 2 && NumberRow.areNumbers(values)) {
          samples.add(values[0]);
          samples.add(values[1]);
        } else if (!cells.isEmpty() && !isHeading(line) && !cells.get(0).startsWith("sig(")) {
          throw TextSamples.badLine(lines, "a real and an imaginary value");
        } else if (!cells.isEmpty() && samples.count() % points != 0) {
          throw new InputException(
              "the signal before line "
                  + lines.number()
                  + " does not have "
                  + points
                  + " points"
                  + Limits.REMEDY);
        }
      }
      double signals =
          header.number("DatasetsInFile", Math.ceil((double) samples.count() / (double) points));
      FidLoader source = Sources.conjugated(samples.finish((double) points, signals));
      return StoredScan.ofOneVoxel(
          facts(header), FrameAxes.apart((int) signals, "signals"), (int) points, source);
    }
  }

  private static Facts facts(Header header) {
    Facts facts =
        MruiFormat.facts(
            "jMRUI text",
            header.number("SamplingInterval"),
            header.number("BeginTime"),
            header.number("TransmitterFrequency"),
            header.number("MagneticField"),
            header.number("TypeOfNucleus"));
    Nuclei.normalised(header.text("TypeOfNucleus")).ifPresent(named -> facts.nucleus = named);
    return facts;
  }

  private static boolean isHeading(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    return lower.replace("\"", "").startsWith("signal") && lower.contains("out of");
  }

  private static boolean isSample(String line) {
    double[] values = NumberRow.values(NumberRow.cells(line));
    return values.length >= 2 && NumberRow.areNumbers(values);
  }
}
