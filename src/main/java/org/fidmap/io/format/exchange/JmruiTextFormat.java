package org.fidmap.io.format.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.header.Nuclei;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.NumberRow;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.io.format.storage.TextSamples;
import org.fidmap.scan.FidLoader;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextLines;

/** jMRUI's text format: {@code Key: value} lines, then each FID under a heading. */
public final class JmruiTextFormat implements FormatReader {
  @Override
  public boolean recognises(FileHead file) {
    return file.text().toLowerCase(Locale.ROOT).contains("jmrui data textfile");
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      HeaderKeys header = new HeaderKeys();
      String line = lines.next();
      for (; line != null && !isHeading(line) && !isSample(line); line = lines.next()) {
        header.addLine(line.replace(";", "").replace("\"", ""), ':');
      }
      long points = SizeLimits.count("points", header.number("PointsInDataset"), SizeLimits.POINTS);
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
                  + SizeLimits.REMEDY);
        }
      }
      double signals =
          header.number("DatasetsInFile", Math.ceil((double) samples.count() / (double) points));
      FidLoader source = FidLoaders.conjugated(samples.finish((double) points, signals));
      return StoredScan.ofOneVoxel(
          facts(header), FrameAxes.apart((int) signals, "signals"), (int) points, source);
    }
  }

  private static HeaderFacts facts(HeaderKeys header) {
    HeaderFacts facts =
        MruiFormat.facts(
            "jMRUI text",
            header.number("SamplingInterval"),
            header.number("BeginTime"),
            header.number("TransmitterFrequency"),
            header.number("MagneticField"),
            header.number("TypeOfNucleus"));
    MruiFormat.notePhase(header.number("ZeroOrderPhase", 0), facts);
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
