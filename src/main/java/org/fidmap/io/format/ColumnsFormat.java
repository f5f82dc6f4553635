package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextLines;

/** Text or CSV with a real and an imaginary column, perhaps after one of times or row numbers. */
final class ColumnsFormat implements Format {
  private static final int FEWEST_ROWS = 4;
  private static final Pattern PART =
      Pattern.compile("(?<![a-z])(re|real|im|imag|imaginary)(?![a-z])");
  private static final Pattern SPECTRAL_AXIS = Pattern.compile("(ppm|hz|freq).*");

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

  @Override
  public boolean recognises(Probe file) {
    int samples = 0;
    int others = 0;
    for (String line : file.text().lines().toList()) {
      double[] values = NumberRow.values(NumberRow.cells(line.strip()));
      samples += isSample(values) ? 1 : 0;
      others += samples > 0 && values.length > 0 && !isSample(values) ? 1 : 0;
    }
    return samples >= FEWEST_ROWS && others <= 1 + samples / 10;
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      String title = "";
      int columns = 0;
      boolean swapped = false;
      Trend trend = new Trend();
      for (String line = lines.next(); line != null; line = lines.next()) {
        double[] values = NumberRow.values(NumberRow.cells(line));
        if (columns == 0 && isSample(values)) {
          columns = values.length;
          swapped = namesImaginaryFirst(title);
        }
        if (columns == 0 && !isDamagedSample(line, values)) {
          title =
              line.chars().anyMatch(Character::isLetter) ? line.toLowerCase(Locale.ROOT) : title;
        } else if (values.length == columns && isSample(values)) {
          trend.add(line, values);
          samples.add(values[columns - (swapped ? 1 : 2)]);
          samples.add(values[columns - (swapped ? 2 : 1)]);
          Limits.count("points", (double) samples.count(), Limits.POINTS);
        } else if (values.length > 0) {
          throw TextSamples.badLine(lines, "a real and an imaginary value like the other lines");
        }
      }
      trend.check(columns, title.replace("\"", ""));
      Facts facts = new Facts("two columns of text");
      facts.signUnknown = true;
      int points = (int) samples.count();
      return StoredScan.ofOneVoxel(facts, List.of(), points, samples.finish(points, 1));
    }
  }

  private static boolean isSample(double[] values) {
    return (values.length == 2 || values.length == 3) && NumberRow.areNumbers(values);
  }

  /** A first row with one bad value must not pass for a title, or all times would shift. */
  private static boolean isDamagedSample(String line, double[] values) {
    return values.length >= 2
        && line.matches("(?i)(\\de|[-+.,;\"\\d\\s]|nan|inf|n/a|#value!)++")
        && !line.matches(".*\\d{4}-\\d\\d-\\d\\d.*|.*\\d\\.\\d\\d?\\.\\d{4}.*");
  }

  private static boolean namesImaginaryFirst(String title) {
    Matcher part = PART.matcher(title);
    return part.find()
        && part.group().startsWith("im")
        && part.find()
        && part.group().startsWith("re");
  }
}
