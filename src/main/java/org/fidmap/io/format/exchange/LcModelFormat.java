package org.fidmap.io.format.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.HeaderKeys;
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
import org.fidmap.text.Numbers;
import org.fidmap.text.TextLines;

/** LCModel's RAW and H2O: Fortran name lists, then real and imaginary values in turn. */
public final class LcModelFormat implements FormatReader {
  private static final Pattern START = Pattern.compile("(?im)^\\h*+[$&](NMID|SEQPAR)\\b");
  private static final Pattern BASIS = Pattern.compile("(?im)^\\h*+[$&](BASIS1?|NMUSED)\\b");
  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "\\b(\\w++)\\s*+=\\s*+('[^']*+'|\"[^\"]*+\"|[-+]?\\d++,\\d[^\\s,$&/]*+|[^\\s,$&/]*+)");
  private static final Pattern FIELD_WIDTH = Pattern.compile("(?i)[EFDG]S?(\\d{1,2})\\.");

  /** Between values that touch: a sign that starts a number with a decimal mark. */
  private static final Pattern TOUCHING = Pattern.compile("(?<=\\d)(?=[-+]\\d*+[.,])");

  /** Fortran leaves out the E of a three-digit exponent. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=\\d)(?=[-+]\\d{3}$)");

  @Override
  public boolean recognises(FileHead file) {
    return START.matcher(file.text()).find() && !BASIS.matcher(file.text()).find();
  }

  @Override
  public StoredScan read(Path file) throws IOException {
    try (TextLines lines = new TextLines(file);
        TextSamples samples = new TextSamples()) {
      HeaderKeys header = new HeaderKeys();
      List<Long> starts = new ArrayList<>();
      boolean inList = false;
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (inList || line.startsWith("$") || line.startsWith("&")) {
          inList = readList(line, header);
          if (header.texts("$NMID").size() > starts.size()) {
            starts.add(samples.count());
          }
        } else if (!starts.isEmpty()) {
          readValues(line, header, samples, lines);
        }
      }
      double block = blockLength(starts, samples.count());
      double points = header.number("NumberOfPoints", header.number("NUNFIL", block));
      double fids = Math.max(1, Math.ceil((double) samples.count() / points));
      FidLoader loader = samples.finish(points, fids);
      if (starts.size() > 1 && block % points != 0) {
        throw new InputException(
            "its blocks do not have the points that NUNFIL announces" + SizeLimits.REMEDY);
      }
      HeaderFacts facts = facts(header);
      boolean sequential = isSet(header, "SEQACQ");
      if (isSet(header, "BRUKER") || sequential) {
        loader = FidLoaders.conjugated(loader);
        facts.step("Conjugated the samples, as " + (sequential ? "SEQACQ" : "BRUKER") + "=T asks.");
      }
      if (sequential) {
        loader = SequentialSamples.aligned(loader);
        points =
            (double)
                SizeLimits.count("points", points - 2 * SequentialSamples.REACH, SizeLimits.POINTS);
        facts.filterLag = SequentialSamples.REACH;
        facts.warn(
            "SEQACQ=T: the imaginary parts were interpolated to the times of the real parts, which costs "
                + SequentialSamples.REACH
                + " points at either end. No real scan has confirmed this; look for mirrored ghosts of strong lines.");
      }
      return StoredScan.ofOneVoxel(
          facts, FrameAxes.apart((int) fids, "signals"), (int) points, loader);
    }
  }

  /** The samples after each $NMID, of which a file may have one for each FID. */
  private static double blockLength(List<Long> starts, long held) {
    long length = starts.size() > 1 ? starts.get(1) : held;
    for (int block = 1; block <= starts.size(); block++) {
      if ((block < starts.size() ? starts.get(block) : held) != block * length) {
        throw new InputException(
            "its $NMID blocks differ in length, so it is cut short or joins unlike scans; save each in a file of its own");
      }
    }
    return (double) length;
  }

  private static HeaderFacts facts(HeaderKeys header) {
    for (String key : List.of("dwellTime", "DELTAT", "HZPPPM", "ECHOT")) {
      if (header.varies(key)) {
        throw unlikeBlocks(key);
      }
    }
    HeaderFacts facts = new HeaderFacts("LCModel RAW");
    facts.dwell = header.number("dwellTime", header.number("DELTAT"));
    facts.mhz = header.number("HZPPPM");
    facts.echoTime = header.number("ECHOT") / 1e3;
    facts.deadTime = 0;
    facts.sequenceFrom(header.text("SEQ"));
    if (header.varies("TRAMP")
        || header.varies("VOLUME")
        || Math.abs(header.number("TRAMP", 1) / header.number("VOLUME", 1) - 1) > 1e-6) {
      facts.warn(
          "LCModel's scale TRAMP / VOLUME was not applied. Amplitudes compare with those of a water reference or another FID only if its scale is the same.");
    }
    return facts;
  }

  /** Fortran reads T, .T. and .TRUE. alike. */
  private static boolean isSet(HeaderKeys header, String key) {
    long set = header.texts(key).stream().filter(text -> text.matches("(?i)\\.?T.*")).count();
    if (set > 0 && set < header.texts("$NMID").size()) {
      throw unlikeBlocks(key);
    }
    return set > 0;
  }

  private static InputException unlikeBlocks(String key) {
    return new InputException("its blocks differ in " + key + "; save each in a file of its own");
  }

  /** Reads one line of a name list, and says whether the list goes on. */
  private static boolean readList(String line, HeaderKeys header) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    while (assignment.find()) {
      header.add(assignment.group(1), assignment.group(2));
    }
    String rest = assignment.replaceAll("").strip();
    if (rest.matches("(?is).*[$&]NMID.*")) {
      header.add("$NMID", "seen");
    }
    return !rest.matches("(?is).*([$&](END)?|/)");
  }

  private static void readValues(
      String line, HeaderKeys header, TextSamples samples, TextLines lines) throws IOException {
    for (String cell : NumberRow.cells(line)) {
      double whole = Numbers.parse(cell).orElse(Double.NaN);
      for (double value : Double.isNaN(whole) ? touching(cell, header) : new double[] {whole}) {
        if (Double.isNaN(value)) {
          throw TextSamples.badLine(lines, "a row of numbers");
        }
        samples.add(value);
      }
    }
  }

  /** Fields of a fixed width need no blank between them, and they end at their right edge. */
  private static double[] touching(String cell, HeaderKeys header) {
    Matcher format = FIELD_WIDTH.matcher(header.text("FMTDAT"));
    int width = format.find() ? Math.max(1, Integer.parseInt(format.group(1))) : cell.length();
    List<String> fields = new ArrayList<>();
    for (int end = cell.length(); end > 0; end -= width) {
      fields.add(0, cell.substring(Math.max(0, end - width), end));
    }
    if (!fields.stream().allMatch(field -> field.matches("[-+]?\\d*[.,]\\d+([EeDd]?[-+]\\d+)?"))) {
      fields = List.of(TOUCHING.split(cell, -1));
    }
    return NumberRow.values(
        fields.stream().map(field -> BARE_EXPONENT.matcher(field).replaceFirst("E")).toList());
  }
}
