package org.fidmap.io.format;

import java.nio.file.Path;
import java.util.List;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidSource;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;

/** Applies {@link ScanOptions} to samples that are in no file, by the rules for files. */
public final class GivenFacts {
  private static final Path IMAGE = Path.of("the image");

  private GivenFacts() {}

  /**
   * A scan whose facts all come from the settings.
   *
   * @param kind what the samples were read as, for the notes
   * @throws MissingFactsException if the settings lack one
   */
  public static Scan of(
      String kind,
      Grid grid,
      List<ExtraAxis> axes,
      int points,
      FidSource source,
      Settings settings) {
    Facts facts = new Facts(kind);
    facts.signUnknown = true;
    return ScanAssembly.of(IMAGE, new StoredScan(facts, grid, axes, points, source), settings);
  }

  /** The scan, with the facts that the settings set in place of its own. */
  public static Scan correct(Scan scan, Settings settings) {
    Acquisition own = scan.acquisition();
    Facts facts = new Facts("");
    facts.dwell = own.axis().dwell();
    facts.deadTime = own.axis().start();
    facts.mhz = own.mhz();
    facts.nucleus = own.nucleus();
    facts.centrePpm = own.centrePpm();
    facts.echoTime = own.echoTime();
    facts.repetitionTime = own.repetitionTime();
    StoredScan stored =
        new StoredScan(facts, scan.grid(), scan.axes(), own.axis().points(), scan.source());
    Scan corrected = ScanAssembly.of(IMAGE, stored, settings);
    // Its steps would tell of a header, which there is none of.
    Notes notes = scan.notes().plus(new Notes(List.of(), corrected.notes().warnings()));
    return corrected.withNotes(
        settings.get(ScanOptions.CONJUGATE) ? notes.step("Conjugated the samples.") : notes);
  }
}
