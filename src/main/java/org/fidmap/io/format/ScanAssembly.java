package org.fidmap.io.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.header.Nuclei;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.Numbers;

/** Joins a file's facts with the user's, which win, and asks for those that both lack. */
final class ScanAssembly {

  /** A bandwidth under 20 Hz is far likelier to be a dwell time in the wrong unit. */
  private static final double LONGEST_USUAL_DWELL = 0.05;

  /** In ppm; the limit of --centre-ppm. */
  private static final double FARTHEST_CENTRE = 10000;

  private final HeaderFacts facts;
  private final Settings settings;
  private final List<Option<?>> missing = new ArrayList<>();
  private final List<String> absent = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  private ScanAssembly(HeaderFacts facts, Settings settings) {
    this.facts = facts;
    this.settings = settings;
  }

  static Scan of(Path file, StoredScan stored, Settings settings) {
    HeaderFacts facts = stored.facts();
    Acquisition acquisition = new ScanAssembly(facts, settings).acquisition(file, stored.points());
    Scan scan =
        new Scan(acquisition, stored.grid(), stored.axes(), stored.samples(), facts.notes());
    if (settings.get(ScanOptions.CONJUGATE)) {
      scan =
          new Scan(
              acquisition,
              scan.grid(),
              scan.axes(),
              FidLoaders.conjugated(scan::read),
              scan.notes());
      facts.step("Conjugated the samples, as asked.");
    }
    Optional<String> mirrored = MirrorCheck.warning(scan);
    if (mirrored.isPresent()) {
      facts.warn(mirrored.get());
    } else if (facts.signUnknown && !settings.get(ScanOptions.CONJUGATE)) {
      facts.warn(
          "This format has no sign rule. If the spectrum is mirrored, open it with --conjugate.");
    }
    return scan.withNotes(facts.notes());
  }

  private Acquisition acquisition(Path file, int points) {
    double dwell = required(ScanOptions.DWELL, "dwell time", facts.dwell, "s", 1e-9, 10);
    double mhz = required(ScanOptions.MHZ, "spectrometer frequency", facts.mhz, "MHz", 1e-3, 5000);
    String nucleus = nucleus(mhz);
    if (!missing.isEmpty()) {
      if (!absent.isEmpty()) {
        faults.add("the file does not hold the " + String.join(" or the ", absent));
      }
      List<String> flags = missing.stream().map(Option::flag).toList();
      throw new MissingFactsException(
          file + ": " + String.join(", and ", faults) + "; give " + String.join(", ", flags),
          missing);
    }
    if (dwell >= LONGEST_USUAL_DWELL) {
      facts.warn(
          "The dwell time is "
              + Numbers.plain(dwell)
              + " s. If that number means ms or µs, give it in seconds with --dwell.");
    }
    facts.echoTime = settings.find(ScanOptions.ECHO_TIME).orElse(facts.echoTime);
    facts.repetitionTime = settings.find(ScanOptions.REPETITION_TIME).orElse(facts.repetitionTime);
    settings
        .find(ScanOptions.SEQUENCE)
        .flatMap(PulseSequence::ofLabel)
        .ifPresent(facts::setSequence);
    DeadTime.inferSequence(facts, nucleus, mhz);
    double deadTime = settings.find(ScanOptions.DEAD_TIME).orElseGet(() -> DeadTime.of(facts));
    if (facts.inversionTime > 0) {
      facts.warn(
          "The header gives an inversion time of "
              + Numbers.plain(1e3 * facts.inversionTime)
              + " ms. Amplitudes are not corrected for it, and some lines may be inverted.");
    }
    TimeAxis axis = new TimeAxis(points, dwell, deadTime + facts.filterLag * dwell);
    return new Acquisition(
        axis,
        mhz,
        nucleus,
        centre(nucleus),
        facts.echoTime,
        facts.repetitionTime,
        facts.protocol());
  }

  private double required(
      Option<Double> option, String name, double stored, String unit, double low, double high) {
    Optional<Double> given = settings.find(option);
    if (given.isEmpty() && !(stored >= low && stored <= high)) {
      missing.add(option);
      if (Double.isNaN(stored)) {
        absent.add(name + " (" + unit + ")");
      } else {
        faults.add(
            "the file's " + name + " of " + Numbers.plain(stored) + " " + unit + " is impossible");
      }
    }
    return given.orElse(stored);
  }

  private String nucleus(double mhz) {
    Optional<String> given = settings.find(ScanOptions.NUCLEUS);
    if (given.isPresent()) {
      return Nuclei.normalised(given.get())
          .orElseThrow(
              () ->
                  new InputException(
                      "'"
                          + given.get()
                          + "' is no nucleus; give --nucleus as 1H, 31P or the like"));
    }
    Optional<String> stored = Nuclei.normalised(facts.nucleus);
    if (stored.isPresent()) {
      return stored.get();
    }
    Optional<String> inferred = Nuclei.inferred(mhz, facts.tesla);
    if (inferred.isPresent()) {
      facts.warn(
          "The file names no nucleus: "
              + inferred.get()
              + " was inferred from "
              + Numbers.plain(mhz)
              + " MHz"
              + (facts.tesla > 0 ? " at " + Numbers.plain(facts.tesla) + " T" : "")
              + ". If that is wrong, give --nucleus.");
    } else {
      missing.add(ScanOptions.NUCLEUS);
      absent.add("nucleus");
    }
    return inferred.orElse("");
  }

  private double centre(String nucleus) {
    Optional<Double> given = settings.find(ScanOptions.CENTRE_PPM);
    double usual = Acquisition.defaultCentre(nucleus);
    // A header that has the wrong nucleus has that nucleus's centre too.
    if (given.isPresent() || !Nuclei.normalised(facts.nucleus).orElse(nucleus).equals(nucleus)) {
      return given.orElse(usual);
    }
    double centre =
        (Double.isNaN(facts.centrePpm) ? usual : facts.centrePpm) + facts.receiverOffset;
    if (!(Math.abs(centre) <= FARTHEST_CENTRE)) {
      facts.warn(
          "The header's centre is impossible, so the usual one was taken; give the right one with --centre-ppm.");
      return usual;
    }
    if (facts.receiverOffset != 0) {
      facts.step(
          "Moved the centre by the receiver offset of "
              + Numbers.plain(facts.receiverOffset)
              + " ppm.");
    }
    return centre;
  }
}
