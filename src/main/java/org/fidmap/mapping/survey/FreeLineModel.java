package org.fidmap.mapping.survey;

import java.util.List;
import java.util.Set;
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
import org.fidmap.mapping.result.ScanFit;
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
    VoxelFitter fitter = new FreeLineFitter(setup, template);
    return (signal, advice) ->
        fitter.fit(signal, advice.requiring(overlapping.required(signal.cell())));
  }

  @Override
  public Set<String> names() {
    return template.names();
  }

  /**
   * Adds the lines that the survey missed and several voxels found by themselves, and settles where
   * overlapping lines are fitted.
   */
  @Override
  public ScanModel learn(FitPasses passes, Parallel parallel) {
    List<Peak> known = template.components().stream().map(TemplateLine::peak).toList();
    PeakAssignment assignment = new PeakAssignment(setup);
    List<Peak> main =
        template.components().stream()
            .filter(line -> line.isMain(assignment))
            .map(TemplateLine::peak)
            .toList();
    List<Cluster> rare =
        UnassignedLines.recurring(setup, passes.fits(), names(), known, main, parallel.progress());
    LineTemplate wider = template.plus(rare, setup.cells(), 0, assignment, setup.tolerances());
    if (wider.components().size() > known.size()) {
      passes.fitAround(rare, new FreeLineModel(setup, wider, offset)::fitter);
    }
    OverlappingLines found = OverlappingLines.of(setup, wider, passes.fits(), parallel.progress());
    FreeLineModel learned = new FreeLineModel(setup, wider, offset, found);
    passes.fit("Fitting overlapping lines", found::isLacking, learned::fitter);
    return learned;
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
                  + " tested for in each spectrum, and its residual was searched for others.");
      if (overlapping.changeAnyFit()) {
        notes =
            notes.step(
                "A line that overlaps a main line was fitted, however weak, wherever the "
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
