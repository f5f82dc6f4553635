package org.fidmap.io.basis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.fidmap.basis.StoredBasis;
import org.fidmap.estimate.Fft;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextLines;
import org.jspecify.annotations.Nullable;

/** LCModel's .BASIS: namelists, and after each $BASIS a spectrum in the order of the DFT. */
final class LcModelBasis implements BasisFormat {
  private static final int MOST_POINTS = 1 << 18;

  @Override
  public boolean isFolder() {
    return false;
  }

  @Override
  public boolean recognises(String name, String head) {
    return head.contains("$basis1") || head.contains("&basis1");
  }

  @Override
  public StoredBasis read(List<Path> files) throws IOException {
    Namelist header = new Namelist("", new HashMap<>());
    List<StoredBasis.Entry> entries = new ArrayList<>();
    try (TextLines lines = new TextLines(files.get(0))) {
      String line = lines.next();
      while (line != null) {
        if (!Namelist.startsIn(line)) {
          line = lines.next();
          continue;
        }
        Namelist list = Namelist.read(line, lines);
        if (list.name().equals("BASIS")) {
          Spectrum spectrum = new Spectrum(list.text("METABO"), points(header));
          line = spectrum.read(lines);
          entries.add(new StoredBasis.Entry(spectrum.name, spectrum.fid(header, list)));
        } else {
          list.values().forEach(header.values()::putIfAbsent);
          line = lines.next();
        }
      }
    }
    double echoMs = Numbers.parse(header.text("ECHOT")).orElse(0);
    return new StoredBasis(
        "LCModel",
        header.number("HZPPPM"),
        Acquisition.defaultCentre("1H"),
        echoMs > 0 ? echoMs / 1000 : Double.NaN,
        entries);
  }

  private static int points(Namelist header) {
    if (header.number("BADELT") < 0) {
      throw new InputException(
          "it is encrypted (its BADELT is negative), and only LCModel can read it; give a plain basis, or use --basis auto");
    }
    double points = header.number("NDATAB");
    if (!(points >= 2 && points <= MOST_POINTS && header.number("BADELT") > 0)) {
      throw new InputException("its NDATAB or BADELT is impossible; export the basis again");
    }
    return (int) points;
  }

  /** The numbers of one molecule. */
  private static final class Spectrum {
    private final String name;
    private final double[] pairs;
    private int filled;

    Spectrum(String name, int points) {
      this.name = name;
      pairs = new double[2 * points];
    }

    /** Reads up to the next namelist, and gives its first line. */
    @Nullable String read(TextLines lines) throws IOException {
      String line = lines.next();
      for (; line != null && !Namelist.startsIn(line); line = lines.next()) {
        for (int from = 0, to; from < line.length(); from = to) {
          to = fieldEnd(line, from);
          add(line.substring(from, to), lines.number());
        }
      }
      // spant leaves out the last point, which lies between its neighbours.
      if (filled == pairs.length - 2 && filled > 0) {
        pairs[filled] = (pairs[filled - 2] + pairs[0]) / 2;
        pairs[filled + 1] = (pairs[filled - 1] + pairs[1]) / 2;
      } else if (filled < pairs.length) {
        throw miscounted(String.valueOf(filled / 2));
      }
      return line;
    }

    /** A field ends before blanks, or before a sign where Fortran has left no room for one. */
    private static int fieldEnd(String line, int from) {
      int at = from;
      while (Numbers.isBlank(line.charAt(at))) {
        at++;
      }
      for (at++; at < line.length() && !Numbers.isBlank(line.charAt(at)); at++) {
        if (line.charAt(at) == '-' && Character.isDigit(line.charAt(at - 1))) {
          break;
        }
      }
      return at;
    }

    private void add(String field, int line) {
      if (filled == pairs.length) {
        throw miscounted("more");
      }
      double value = Numbers.parse(field).orElse(Double.NaN);
      if (Double.isNaN(value)) {
        throw new InputException(
            "line "
                + line
                + " has '"
                + field.strip()
                + "' where a number belongs; export the basis again");
      }
      pairs[filled++] = value;
    }

    private InputException miscounted(String count) {
      return new InputException(
          "NDATAB promises "
              + pairs.length / 2
              + " points, and "
              + name
              + " has "
              + count
              + "; copy or export the file again");
    }

    Fid fid(Namelist header, Namelist own) {
      int points = pairs.length / 2;
      double scale =
          Math.sqrt(points)
              * own.number("TRAMP", 1)
              / own.number("VOLUME", 1)
              / own.number("CONC", 1);
      int shift = Math.floorMod((int) own.number("ISHIFT", 0), points);
      double[] moved = new double[pairs.length];
      for (int i = 0; i < moved.length; i++) {
        moved[i] = scale * pairs[(i + 2 * shift) % pairs.length];
      }
      Fft.inverse(moved);
      double[] real = new double[points];
      double[] imaginary = new double[points];
      for (int n = 0; n < points; n++) {
        real[n] = moved[2 * n];
        imaginary[n] = moved[2 * n + 1];
      }
      return new Fid(new TimeAxis(points, header.number("BADELT"), 0), real, imaginary);
    }
  }
}
