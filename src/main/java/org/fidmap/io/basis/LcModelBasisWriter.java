package org.fidmap.io.basis;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.estimate.Fft;
import org.fidmap.scan.Acquisition;
import org.fidmap.signal.Fid;
import org.fidmap.signal.TimeAxis;

/** Writes LCModel's .BASIS: for each molecule the spectrum of its FID, zero-filled twofold. */
public final class LcModelBasisWriter {
  private static final int NUMBERS_IN_A_LINE = 6;

  private LcModelBasisWriter() {}

  /** Writes the molecules with a Lorentzian width of {@code fwhm} Hz, on this time axis. */
  public static void write(
      List<Molecule> molecules,
      SequenceTiming timing,
      double mhz,
      TimeAxis axis,
      double fwhm,
      Writer out)
      throws IOException {
    out.write(
        String.format(
            Locale.ROOT,
            """
             $SEQPAR
             FWHMBA = %.6f,
             HZPPPM = %.6f,
             ECHOT = %.3f,
             SEQ = '%s'
             $END
             $BASIS1
             IDBASI = 'FIDMap: %s',
             FMTBAS = '(6E13.5)',
             BADELT = %.9E,
             NDATAB = %d
             $END
            """,
            fwhm / mhz,
            mhz,
            1000 * timing.echoTime(),
            timing.sequence(),
            timing.describe(),
            axis.dwell(),
            2 * axis.points()));
    for (Molecule molecule : molecules) {
      // LCModel's defaults and ratios know two of the molecules by other names.
      String name =
          switch (molecule.name()) {
            case "mI" -> "Ins";
            case "sIns" -> "Scyllo";
            default -> molecule.name();
          };
      out.write(" $NMUSED\n XTRASH = 0.\n $END\n");
      out.write(" $BASIS\n ID = '" + name + "',\n METABO = '" + name + "',\n");
      out.write(" CONC = 1.,\n TRAMP = 1.,\n VOLUME = 1.,\n ISHIFT = 0\n $END\n");
      double[] numbers = spectrum(molecule.fid(Acquisition.of(axis, mhz, "1H")), fwhm);
      for (int i = 0; i < numbers.length; i++) {
        out.write(field(numbers[i]));
        out.write((i + 1) % NUMBERS_IN_A_LINE == 0 || i + 1 == numbers.length ? "\n" : "");
      }
    }
  }

  private static double[] spectrum(Fid fid, double fwhm) {
    double[] pairs = new double[4 * fid.points()];
    for (int n = 0; n < fid.points(); n++) {
      double size = Math.exp(-Math.PI * fwhm * fid.axis().time(n)) / Math.sqrt(2.0 * fid.points());
      pairs[2 * n] = size * fid.real()[n];
      pairs[2 * n + 1] = size * fid.imaginary()[n];
    }
    Fft.forward(pairs);
    return pairs;
  }

  /** Fortran's 1PE13.5. String.format would take seconds for a whole file. */
  private static String field(double value) {
    if (Math.abs(value) < 1e-30) {
      return "  0.00000E+00";
    }
    int exponent = (int) Math.floor(Math.log10(Math.abs(value) * (1 + 1e-6)));
    String digits = Long.toString(Math.round(Math.abs(value) * Math.pow(10, 5 - exponent)));
    return (value < 0 ? " -" : "  ")
        + digits.charAt(0)
        + '.'
        + digits.substring(1, 6)
        + (exponent < 0 ? "E-" : "E+")
        + Math.abs(exponent) / 10
        + Math.abs(exponent) % 10;
  }
}
