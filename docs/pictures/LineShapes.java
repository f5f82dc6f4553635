import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fidmap.io.chart.Axis;
import org.fidmap.io.chart.Chart;
import org.fidmap.io.chart.Drawing;
import org.fidmap.io.chart.Pen;
import org.fidmap.io.chart.Series;
import org.fidmap.io.chart.Sheet;
import org.fidmap.io.render.ColourScale;
import org.fidmap.signal.Line;

/** Draws a Lorentzian and a Voigt line of one FWHM, as a decay and as a peak, to an SVG file. */
public final class LineShapes {
  private static final int POINTS = 400;
  private static final double STEP_S = 0.0005;

  public static void main(String[] file) throws IOException {
    Line voigt = new Line(1, 0, 0, 8, 60);
    Line lorentzian = new Line(1, 0, 0, Math.PI * voigt.width());
    List<Series> decays = new ArrayList<>();
    List<Series> peaks = new ArrayList<>();
    for (Line line : List.of(lorentzian, voigt)) {
      String name =
          line == voigt
              ? "Voigt: β = 8, γ = 60"
              : "Lorentzian: β = " + Math.round(line.beta()) + ", γ = 0";
      Pen pen = Pen.solid(ColourScale.CLASSES.categoryRgb(line.order()), 1.8);
      decays.add(series(name, pen, 0, 300, ms -> line.envelope(ms / 1000)));
      peaks.add(series("", pen, -20, 20, hz -> absorption(line, hz) / absorption(line, 0)));
    }
    Chart time =
        new Chart(
            "Decay, exp(−βt − γt²)",
            Axis.linear("Time (ms)", 0, 300),
            new Axis("Signal", 1e-3, 1, Axis.Kind.LOGARITHMIC),
            decays,
            List.of(),
            Chart.Legend.ABOVE);
    Chart frequency =
        new Chart(
            "Peak, both with an FWHM of " + Math.round(voigt.width()) + " Hz",
            Axis.linear("Frequency (Hz)", -20, 20),
            Axis.linear("Share of the height", 0, 1),
            peaks,
            List.of(),
            Chart.Legend.ABOVE);
    Files.write(Path.of(file[0]), new Sheet(Drawing.grid(List.of(time, frequency), 2), 820, 300).svg());
  }

  private static double absorption(Line line, double hz) {
    double sum = 0;
    for (double t = STEP_S / 2; t < 1; t += STEP_S) {
      sum += line.envelope(t) * Math.cos(2 * Math.PI * hz * t);
    }
    return sum;
  }

  private static Series series(String name, Pen pen, double from, double to, DoubleUnaryOperator y) {
    double[] x = new double[POINTS + 1];
    Arrays.setAll(x, i -> from + (to - from) * i / POINTS);
    return Series.line(name, pen, x, Arrays.stream(x).map(y).toArray());
  }
}
