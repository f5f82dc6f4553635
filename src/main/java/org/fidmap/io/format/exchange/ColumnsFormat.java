package org.fidmap.io.format.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.NumberRow;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.io.format.storage.TextSamples;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextLines;

/** Text or CSV with a real and an imaginary column, perhaps after one of times or row numbers. */
public final class ColumnsFormat implements FormatReader {
  private static final int FEWEST_ROWS = 4;
  private static final String SAMPLE = "a real and an imaginary value like the other lines";
  private static final Pattern PART =
      Pattern.compile("(?<![a-z])(re|real|im|imag|imaginary)(?![a-z])");
  private static final Pattern SPECTRAL_AXIS = Pattern.compile("[#%\\s]*(ppm|hz|freq).*");

  /** What the rows so far show of the columns' meaning. */
  private static final class Trend {
    private long rows;
    private double first;
    private double step;
    private double previous;
    private boolean risesEvenly = true;
    private boolean mayBeOneColumn = true;

    void add(String line, double[] values) {
      first = rows == 0 ? values[0] : first;
      step = rows == 1 ? values[0] - first : step;
      risesEvenly &= rows == 0 || Math.abs(values[0] - previous - step) < 0.5 * step;
      mayBeOneColumn = mayBeOneColumn && line.matches("-?\\d+,\\d+([Ee][-+]?\\d+)?");
      previous = values[0];
      rows++;
    }

    void check(int columns, String title) {
      if (mayBeOneColumn || (columns == 2 && risesEvenly)) {
        throw new InputException(
            "it seems to hold one column of values; export the real and the imaginary part");
      }
      if (columns == 3 && (!risesEvenly || first < 0 || SPECTRAL_AXIS.matcher(title).matches())) {
        throw new InputException(
            "the first of its three columns is not time or a row number; keep only the real and the"
                + " imaginary part of the FID");
      }
    }
  }

  /**
   * What precedes the samples.
   *
   * @param titles the columns' titles in lower case, as far as they can be told
   */
  private record Preamble(String titles, String firstRow) {
    /** A damaged first row must not pass for a title unnoticed, or all times would shift. */
    static Preamble read(TextLines lines, HeaderFacts facts) throws IOException {
      String titles = "";
      int doubtful = 0;
      String line = lines.next();
      for (; line != null && !isSample(values(line)); line = lines.next()) {
        double[] values = values(line);
        boolean titled = parts(titles).length() == 2;
        boolean hasNumber = Arrays.stream(values).anyMatch(Double::isFinite);
        if (hasNumber
            && titled
            && values.length <= 3
            && !line.contains(":")
            && !line.contains("=")) {
          throw TextSamples.badLine(lines, SAMPLE);
        }
        if (values.length > 0) {
          doubtful = hasNumber && values.length <= 3 ? lines.number() : 0;
        }
        String lower = line.toLowerCase(Locale.ROOT).replace("\"", "");
        boolean isTitles = values.length > 1 && !titled;
        titles = isTitles || parts(lower).length() == 2 ? lower : titles;
      }
      if (doubtful > 0) {
        facts.warn(
            "Line "
                + doubtful
                + " holds a number but was taken as a title, not as the first sample.");
      }
      return new Preamble(titles, line == null ? "" : line);
    }
  }

  @Override
  public boolean recognises(FileHead file) {
    int samples = 0;
    int others = 0;
    for (String line : file.text().lines().toList()) {
      double[] values = values(line.strip());
      samples += isSample(values) ? 1 : 0;
      others += samples > 0 && values.length > 0 && !isSample(values) ? 1 : 0;
    }
    return samples >= FEWEST_ROWS && others <= 1 + samples / 10;
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      HeaderFacts facts = new HeaderFacts("two columns of text");
      facts.signUnknown = true;
      Preamble preamble = Preamble.read(lines, facts);
      int columns = values(preamble.firstRow()).length;
      boolean swapped = parts(preamble.titles()).equals("ir");
      Trend trend = new Trend();
      for (String line = preamble.firstRow(); line != null; line = lines.next()) {
        double[] values = values(line);
        if (values.length == columns && isSample(values)) {
          trend.add(line, values);
          samples.add(values[columns - (swapped ? 1 : 2)]);
          samples.add(values[columns - (swapped ? 2 : 1)]);
          SizeLimits.count("points", (double) samples.count(), SizeLimits.POINTS);
        } else if (values.length > 0) {
          throw TextSamples.badLine(lines, SAMPLE);
        }
      }
      trend.check(columns, preamble.titles());
      int points = (int) samples.count();
      return StoredScan.ofOneVoxel(facts, List.of(), points, samples.finish(points, 1));
    }
  }

  private static double[] values(String line) {
    return NumberRow.values(NumberRow.cells(line));
  }

  private static boolean isSample(double[] values) {
    return (values.length == 2 || values.length == 3) && NumberRow.areNumbers(values);
  }

  /** The initials of the parts that lower-case titles name, in their order. */
  private static String parts(String titles) {
    return PART.matcher(titles)
        .results()
        .map(part -> part.group().substring(0, 1))
        .collect(Collectors.joining());
  }
}
