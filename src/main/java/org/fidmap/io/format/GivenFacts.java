package org.fidmap.io.format;

import java.nio.file.Path;
import java.util.List;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Scan;

/** Applies {@link ScanOptions} to a scan that is in no file, by the rules for files. */
public final class GivenFacts {
  private static final Path IMAGE = Path.of("the image");

  private GivenFacts() {}

  /** The scan, with the facts that the settings set in place of its own. */
  public static Scan correct(Scan scan, Settings settings) {
    Acquisition own = scan.acquisition();
    HeaderFacts facts = new HeaderFacts("");
    facts.dwell = own.axis().dwell();
    facts.deadTime = own.axis().start();
    facts.mhz = own.mhz();
    facts.nucleus = own.nucleus();
    facts.centrePpm = own.centrePpm();
    facts.echoTime = own.echoTime();
    facts.repetitionTime = own.repetitionTime();
    facts.setProtocol(own.protocol());
    StoredScan stored = new StoredScan(facts, scan.grid(), scan.axes(), scan.samples());
    Scan corrected = ScanAssembly.of(IMAGE, stored, settings);
    // Its steps would tell of a header, which there is none of.
    Notes notes = scan.notes().plus(new Notes(List.of(), corrected.notes().warnings()));
    return corrected.withNotes(
        settings.get(ScanOptions.CONJUGATE) ? notes.step("Conjugated the samples.") : notes);
  }
}
