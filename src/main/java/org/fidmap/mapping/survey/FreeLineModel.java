package org.fidmap.mapping.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.field.FieldPattern;
import org.fidmap.mapping.naming.LineTemplate;
import org.fidmap.mapping.naming.LineTemplate.TemplateLine;
import org.fidmap.mapping.naming.NameWarnings;
import org.fidmap.mapping.naming.Peak;
import org.fidmap.mapping.naming.PeakAssignment;
import org.fidmap.mapping.naming.PeakClusters.Cluster;
import org.fidmap.mapping.naming.UnassignedLines;
import org.fidmap.mapping.pool.FitPasses;
import org.fidmap.mapping.pool.OverlappingLines;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.voxel.FreeLineFitter;
import org.fidmap.mapping.voxel.VoxelFitter;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/**
 * Lines with no ties, found in the scan itself. Pooled voxels share a template of those that recur;
 * independent ones each search for their own.
 *
 * @param offset the field shift of a typical voxel, in Hz
 * @param overlapping the lines that must be fitted where their neighbours in the spectrum are
 */
public record FreeLineModel(
    FitSetup setup, LineTemplate template, double offset, OverlappingLines overlapping)
    implements ScanModel {

  FreeLineModel(FitSetup setup, LineTemplate template, double offset) {
    this(setup, template, offset, OverlappingLines.NONE);
  }

  public static FreeLineModel of(Survey survey) {
    return survey.setup().isPooled()
        ? TemplateBuilder.learn(survey, new PeakAssignment(survey.setup()))
        : new FreeLineModel(survey.setup(), LineTemplate.EMPTY, 0);
  }

  @Override
  public FieldPattern pattern() {
    return FieldPattern.of(template, offset, setup.tolerances());
  }

  @Override
  public VoxelFitter fitter() {
    return fitter(overlapping::required);
  }

  private VoxelFitter fitter(IntFunction<Set<Integer>> required) {
    VoxelFitter fitter = new FreeLineFitter(setup, template);
    return (signal, advice) -> fitter.fit(signal, advice.requiring(required.apply(signal.cell())));
  }

  @Override
  public Set<String> names() {
    return template.names();
  }

  /** Adds the lines that the survey missed, and settles where overlapping lines are fitted. */
  @Override
  public ScanModel learn(FitPasses passes, Parallel parallel) {
    LineTemplate lines =
        withMeanOfFrames(passes, parallel).withRareLines(passes, parallel).template;
    OverlappingLines found = OverlappingLines.of(setup, lines, passes.fits(), parallel.progress());
    FreeLineModel learned = new FreeLineModel(setup, lines, offset, found);
    passes.fit("Fitting overlapping lines", found::isLacking, learned::fitter);
    return learned;
  }

  /** Takes the lines beside the main ones from the mean of a series, and fits its frames again. */
  private FreeLineModel withMeanOfFrames(FitPasses passes, Parallel parallel) {
    PeakAssignment assignment = new PeakAssignment(setup);
    List<Peak> main = peaks(mainLines());
    List<Peak> mean =
        mainLines().stream()
            .max(Comparator.comparingDouble(line -> line.peak().snr()))
            .map(
                strongest -> SeriesMean.peaks(setup, strongest, passes.fits(), parallel.progress()))
            .orElse(List.of());
    List<Cluster> beside =
        mean.stream()
            .filter(peak -> main.stream().anyMatch(peak::overlaps))
            .map(Cluster::of)
            .toList();
    LineTemplate lines =
        template
            .reshaped(mean, assignment, setup.tolerances())
            .plus(beside, setup.cells(), 0, assignment, setup.tolerances());
    Set<Integer> required = lines.overlaps(assignment).keySet();
    if (mean.isEmpty() || required.isEmpty()) {
      return this;
    }
    FreeLineModel learned = new FreeLineModel(setup, lines, offset);
    passes.fit(
        "Fitting overlapping lines",
        cell -> passes.fits().get(cell).status().hasLines(),
        () -> learned.fitter(cell -> required));
    return learned;
  }

  /** Adds the lines that several cells found by themselves, and looks for them around those. */
  private FreeLineModel withRareLines(FitPasses passes, Parallel parallel) {
    List<Cluster> rare =
        UnassignedLines.recurring(
            setup,
            passes.fits(),
            names(),
            peaks(template.components()),
            peaks(mainLines()),
            parallel.progress());
    LineTemplate lines =
        template.plus(rare, setup.cells(), 0, new PeakAssignment(setup), setup.tolerances());
    FreeLineModel learned = new FreeLineModel(setup, lines, offset);
    if (lines.components().size() > template.components().size()) {
      passes.fitAround(rare, learned::fitter);
    }
    return learned;
  }

  private List<TemplateLine> mainLines() {
    PeakAssignment assignment = new PeakAssignment(setup);
    return template.components().stream().filter(line -> line.isMain(assignment)).toList();
  }

  private static List<Peak> peaks(List<TemplateLine> lines) {
    return lines.stream().map(TemplateLine::peak).toList();
  }

  @Override
  public Notes notes(ScanFit fit) {
    Notes notes = Notes.NONE;
    if (setup.isPooled() && !template.components().isEmpty()) {
      int count = template.components().size();
      notes =
          notes.step(
              (count == 1
                      ? "The one line that recurs in the scan was"
                      : "The " + count + " lines that recur in the scan were")
                  + " tested for in each spectrum, and its residual was searched for others, with the false-alarm rate shared among all spectra.");
      if (overlapping.areRequired()) {
        notes =
            notes.step(
                "A line that overlaps a main line was fitted, however weak and with a prior on its usual shape, wherever the "
                    + setup.neighbours()
                    + " showed it.");
      }
      if (setup.skip() > 0) {
        notes =
            notes.step(
                "Each voxel's main Voigt lines had a prior that their decay terms are alike.");
      }
    }
    return notes.plus(NameWarnings.of(setup, fit));
  }
}
