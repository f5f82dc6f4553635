package org.fidmap.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fidmap.basis.Basis;
import org.fidmap.basis.BroadSignals;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.basis.Simulator;
import org.fidmap.io.basis.LcModelBasisWriter;
import org.fidmap.option.Option;
import org.fidmap.option.Settings;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.TimeAxis;

/** {@code fidmap basis}. */
final class BasisCommand implements Subcommand {
  /** In ppm: wide enough for the amide protons, and about 4000 Hz at 3 T. */
  private static final double USUAL_BANDWIDTH = 32;

  private static final Option<Double> MHZ =
      Option.number("mhz", "Frequency (MHz)", "Spectrometer frequency, in MHz.", "", 1, 1500);
  private static final Option<String> SEQUENCE =
      Option.choice(
          "sequence",
          "Sequence",
          "The localisation sequence, where fid is pulse-acquire.",
          "press",
          "steam",
          "slaser",
          "fid");
  private static final Option<Double> ECHO_TIME =
      Option.number("echo-time", "Echo time (s)", "Echo time, in seconds.", "", 0, 2);
  private static final Option<Double> FIRST_ECHO_TIME =
      Option.number(
          "first-echo-time",
          "First echo time (s)",
          "The first of PRESS's two echo times, in seconds. Without it: half the echo time.",
          "",
          0,
          2);
  private static final Option<Double> MIXING_TIME =
      Option.number(
          "mixing-time", "Mixing time (s)", "STEAM's mixing time, in seconds.", "0.01", 0, 2);
  private static final Option<Double> DWELL =
      Option.number(
          "dwell",
          "Dwell time (s)",
          "Time between samples, in seconds. Without it: that of a bandwidth of 32 ppm.",
          "",
          1e-6,
          0.01);
  private static final Option<Integer> POINTS =
      Option.integer("points", "Points", "Samples in a FID.", "4096", 256, 65536);
  private static final Option<Double> LINEWIDTH =
      Option.number(
          "linewidth", "Linewidth (Hz)", "The lines' Lorentzian FWHM, in Hz.", "1.5", 0.1, 20);
  private static final Option<Boolean> METABOLITES_ONLY =
      Option.flag(
          "metabolites-only",
          "Metabolites only",
          "Leave out macromolecules and lipids, for a program that adds its own.");

  @Override
  public Usage usage() {
    return new Usage(
        "basis",
        "OUT.BASIS --mhz MHZ --echo-time SECONDS [OPTIONS]",
        "Simulate the built-in 1H molecules and write them as an LCModel basis.",
        List.of(new Usage.Operand("OUT.BASIS", "The basis file to write.")),
        List.of(
            new Usage.Section(
                "Experiment", List.of(MHZ, SEQUENCE, ECHO_TIME, FIRST_ECHO_TIME, MIXING_TIME)),
            new Usage.Section(
                "Writing",
                List.of(DWELL, POINTS, LINEWIDTH, METABOLITES_ONLY, OutputFiles.OVERWRITE))),
        List.of(
            "fidmap basis press30.BASIS --mhz 123.25 --echo-time 0.03",
            "fidmap basis 7t.BASIS --mhz 297.2 --sequence steam --echo-time 0.008"));
  }

  @Override
  public int run(Arguments arguments, Console console) {
    Settings settings = arguments.settings();
    Path output = arguments.path(0);
    OutputFiles.check(output, List.of(), settings);
    double mhz = settings.get(MHZ);
    SequenceTiming timing = timing(settings);
    Basis basis = new Simulator(mhz).basis(timing);
    List<Molecule> molecules = new ArrayList<>(basis.molecules());
    if (!settings.get(METABOLITES_ONLY)) {
      molecules.addAll(BroadSignals.standard());
    }
    double dwell = settings.find(DWELL).orElse(1 / (USUAL_BANDWIDTH * mhz));
    TimeAxis axis = new TimeAxis(settings.get(POINTS), dwell, 0);
    try (Writer out = Files.newBufferedWriter(output)) {
      LcModelBasisWriter.write(molecules, timing, mhz, axis, settings.get(LINEWIDTH), out);
    } catch (IOException e) {
      throw OutputFiles.notWritten(output, e);
    }
    console.say("Wrote " + output + ": " + molecules.size() + " molecules for " + basis.source());
    return Main.SUCCESS;
  }

  private static SequenceTiming timing(Settings settings) {
    PulseSequence sequence = PulseSequence.valueOf(settings.get(SEQUENCE).toUpperCase(Locale.ROOT));
    if (sequence == PulseSequence.FID) {
      return SequenceTiming.of(sequence, 0);
    }
    double echoTime = settings.get(ECHO_TIME);
    return new SequenceTiming(
        sequence,
        echoTime,
        settings.find(FIRST_ECHO_TIME).orElse(echoTime / 2),
        settings.get(MIXING_TIME));
  }
}
