package org.fidmap.io.format;

import java.util.Optional;
import org.fidmap.scan.Apodisation;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;

/** What a reader finds in a header. A number that the file lacks stays NaN; times are seconds. */
final class Facts {
  double dwell = Double.NaN;
  double mhz = Double.NaN;
  double tesla = Double.NaN;
  double centrePpm = Double.NaN;
  double echoTime = Double.NaN;
  double repetitionTime = Double.NaN;
  double deadTime = Double.NaN;

  /** How many dwell times the first sample lies after the dead time, owing to a digital filter. */
  double filterLag;

  /** As the file spells it; empty if it has none. */
  String nucleus = "";

  Optional<PulseSequence> sequence = Optional.empty();
  double mixingTime = Double.NaN;
  double averages = Double.NaN;
  Optional<Apodisation> apodisation = Optional.empty();

  /** Whether the format has no rule for the sign of frequencies. */
  boolean signUnknown;

  private Notes notes;

  Facts(String format) {
    notes = Notes.NONE.step("Read as " + format + ".");
  }

  /** Takes the sequence from the first of these names of sequences or protocols that tells it. */
  void sequenceFrom(String... names) {
    for (String name : names) {
      sequence = sequence.or(() -> SequenceNames.sequence(name));
    }
  }

  Protocol protocol() {
    return new Protocol(
        sequence,
        mixingTime > 0 ? mixingTime : Double.NaN,
        Protocol.averages(averages),
        apodisation);
  }

  /** Whether the name of a sequence or a protocol is one that spectral editing goes by. */
  static boolean suggestsEditing(String name) {
    return name.matches("(?is).*(mega|mpress|mslaser|edit|hermes|hercules|gaba|gsh).*");
  }

  boolean isOtherThanProton() {
    return !Nuclei.normalised(nucleus).orElse("1H").equals("1H");
  }

  /** Says that no real scan has confirmed a rule of geometry. */
  void warnOfOrientation(String rule) {
    warn(
        "The orientation is unconfirmed: no known scan has verified "
            + rule
            + ". Check it against the anatomy.");
  }

  void step(String sentence) {
    notes = notes.step(sentence);
  }

  void warn(String sentence) {
    notes = notes.warning(sentence);
  }

  Notes notes() {
    return notes;
  }
}
