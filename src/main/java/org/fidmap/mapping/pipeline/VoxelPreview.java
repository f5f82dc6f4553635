package org.fidmap.mapping.pipeline;

import java.util.BitSet;
import java.util.List;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.field.FieldSearch;
import org.fidmap.mapping.pool.ClassProbability;
import org.fidmap.mapping.setup.MapInputs;
import org.fidmap.mapping.setup.VoxelReader;
import org.fidmap.mapping.survey.ScanModel;
import org.fidmap.mapping.voxel.VoxelFitter.Advice;
import org.fidmap.option.FitOptions;
import org.fidmap.option.RunOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Progress;

/**
 * Fits single voxels of a prepared scan from their own samples, whatever the mask. The whole fit
 * may differ by pooling. Choosing the model costs more than a fit, so it is done once, on one
 * voxel.
 */
public final class VoxelPreview {

  private final Scan scan;
  private final Settings settings;
  private final ScanModel model;

  /** The typical voxel, which chooses the model, should have a clear signal. */
  public VoxelPreview(
      Scan scan, Settings settings, MapInputs inputs, int typical, Progress progress) {
    this.scan = scan;
    this.settings = settings;
    int voxels = scan.grid().voxels();
    BitSet all = new BitSet();
    all.set(0, voxels);
    model =
        ScanMapper.survey(
                scan,
                settings.with(FitOptions.INDEPENDENT, "true"),
                inputs.withMask(all),
                cell -> cell % voxels == typical,
                new Parallel(RunOptions.threads(settings), progress))
            .model();
  }

  public Scan scan() {
    return scan;
  }

  /** A result of this one voxel. */
  public synchronized ScanFit fit(int voxel, int frame) {
    int cell = voxel + frame * scan.grid().voxels();
    FieldPattern pattern = model.pattern();
    Advice start =
        Advice.at(
            pattern.lines().isEmpty()
                ? Double.NaN
                : (float) new FieldSearch(model.setup(), pattern).shift(cell));
    VoxelFit fit =
        new VoxelReader(model.setup())
            .with(
                cell,
                signal ->
                    ClassProbability.added(model.fitter().fit(signal, start).fit(), model.setup()),
                fault -> fault);
    return ScanFit.of(
            scan.acquisition(), Grid.unlocated(1, 1, 1), settings, Notes.NONE, List.of(fit))
        .withMolecules(model.curves().map(curves -> curves.only(cell)));
  }
}
