package org.fidmap.mapping.survey;

import java.util.List;
import java.util.Optional;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.voxel.FreeLineFitter;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.fidmap.signal.Line;
import org.fidmap.signal.Progress;
import org.fidmap.signal.TimeAxis;

/**
 * The mean of one voxel's frames, aligned on a line that has been fitted in each. It shows lines
 * that no single frame tells from the main line beside them.
 */
final class SeriesMean {
  /** Fewer frames show little more than one does. */
  private static final int FEWEST_FRAMES = 4;

  /** A line of fewer sd than this in one frame would cost its neighbour more than it spares it. */
  private static final double LEAST_SDS = 3;

  private SeriesMean() {}

  /** The mean's peaks that matter in a single frame, on the template's scale; none for a grid. */
  static List<Peak> peaks(
      FitSetup setup, TemplateLine reference, List<VoxelFit> fits, Progress progress) {
    if (setup.scan().grid().voxels() > 1 || fits.size() < FEWEST_FRAMES) {
      return List.of();
    }
    TimeAxis axis = setup.acquisition().axis();
    Fid sum = Fid.of(axis, List.of());
    double weights = 0;
    double squares = 0;
    for (int frame = 0; frame < fits.size(); frame++) {
      progress.report("Averaging frames", frame + 1, fits.size());
      Optional<NamedLine> fitted = fits.get(frame).line(reference.label().name());
      if (fitted.isPresent()) {
        Line line = fitted.get().line();
        Line turn =
            new Line(line.amplitude(), -line.phase(), reference.peak().hz() - line.frequency());
        sum = sum.plus(setup.scan().fid(0, frame).times(Fid.of(axis, List.of(turn))));
        weights += line.amplitude();
        squares += line.amplitude() * line.amplitude();
      }
    }
    if (weights == 0) {
      return List.of();
    }
    double snrGain = weights / Math.sqrt(squares);
    return fit(setup, Fid.of(axis, List.of()).plus(1 / weights, sum), LEAST_SDS * snrGain).stream()
        .map(peak -> new Peak(peak.line(), peak.width(), peak.snr() / snrGain))
        .toList();
  }

  private static List<Peak> fit(FitSetup setup, Fid mean, double leastSds) {
    FitSetup alone =
        setup.withScan(
            new Scan(
                setup.acquisition(),
                setup.scan().grid(),
                List.of(),
                (voxel, frame, real, imaginary) -> {
                  System.arraycopy(mean.real(), 0, real, 0, real.length);
                  System.arraycopy(mean.imaginary(), 0, imaginary, 0, real.length);
                },
                Notes.NONE));
    return new VoxelReader(alone)
        .with(
            0,
            signal -> new FreeLineFitter(alone, LineTemplate.EMPTY).peaks(signal, leastSds),
            fault -> List.of());
  }
}
