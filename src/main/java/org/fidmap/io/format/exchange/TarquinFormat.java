package org.fidmap.io.format.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.FrameAxes;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.NumberRow;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.io.format.storage.TextSamples;
import org.fidmap.scan.FidLoader;
import org.fidmap.text.TextLines;

/** TARQUIN's Dangerplot (.dpt): a key and a value on each line, then two columns of samples. */
public final class TarquinFormat implements FormatReader {
  @Override
  public boolean recognises(FileHead file) {
    return file.text().toLowerCase(Locale.ROOT).contains("dangerplot_version");
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      HeaderKeys header = new HeaderKeys();
      for (String line = lines.next(); line != null; line = lines.next()) {
        String[] pair = line.replace("\"", "").split("[\\h;,|]+", 2);
        if (pair[0].equalsIgnoreCase("Real_FID")) {
          break;
        }
        header.add(pair[0], pair.length > 1 ? pair[1].replaceAll("[\\h;,|]+$", "") : "");
      }
      long points =
          SizeLimits.count("points", header.number("Number_of_points"), SizeLimits.POINTS);
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> cells = NumberRow.cells(line);
        double[] values = NumberRow.values(cells);
        if (values.length == 2 && NumberRow.areNumbers(values)) {
          samples.add(values[0]);
          samples.add(values[1]);
        } else if (!cells.isEmpty()) {
          throw TextSamples.badLine(lines, "a real and an imaginary value");
        }
      }
      double voxels =
          header.number("Rows", 1) * header.number("Cols", 1) * header.number("Slices", 1);
      double fids =
          voxels > 1 ? voxels : Math.max(1, Math.ceil((double) samples.count() / (double) points));
      FidLoader loader = samples.finish((double) points, fids);
      HeaderFacts facts = facts(header);
      if (voxels > 1) {
        facts.warn(
            "The order of the voxels in a .dpt grid is unconfirmed, so they are read as frames of"
                + " one voxel. For maps, open the scanner's own file.");
      }
      return StoredScan.ofOneVoxel(
          facts, FrameAxes.apart((int) fids, "signals"), (int) points, loader);
    }
  }

  private static HeaderFacts facts(HeaderKeys header) {
    HeaderFacts facts = new HeaderFacts("TARQUIN .dpt");
    facts.dwell = 1 / header.number("Sampling_frequency");
    facts.mhz = header.number("Transmitter_frequency") / 1e6;
    facts.deadTime = 0;
    facts.averages = header.number("Averages");
    facts.sequenceFrom(header.text("Pulse_sequence"));
    // TARQUIN writes 0 for a reference or an echo time that it does not know.
    if (header.number("PPM_reference", 0) != 0) {
      facts.centrePpm = header.number("PPM_reference");
    }
    if (header.number("Echo_time") > 0) {
      facts.echoTime = header.number("Echo_time");
    }
    if (header.number("Phi0", 0) != 0 || header.number("Phi1", 0) != 0) {
      facts.warn("The phases Phi0 and Phi1 that TARQUIN found were not applied to the samples.");
    }
    return facts;
  }
}
