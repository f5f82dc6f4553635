package org.fidmap.io.format.header;

import java.util.Optional;
import org.fidmap.scan.Apodisation;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Protocol;
import org.fidmap.scan.PulseSequence;

/** What a reader finds in a header. A number that the file lacks stays NaN; times are seconds. */
public final class HeaderFacts {
  public double dwell = Double.NaN;
  public double mhz = Double.NaN;
  public double tesla = Double.NaN;
  public double centrePpm = Double.NaN;
  public double echoTime = Double.NaN;
  public double repetitionTime = Double.NaN;
  public double deadTime = Double.NaN;

  /** How many dwell times the first sample lies after the dead time, owing to a digital filter. */
  public double filterLag;

  /** As the file spells it; empty if it has none. */
  public String nucleus = "";

  public Optional<PulseSequence> sequence = Optional.empty();
  public double mixingTime = Double.NaN;
  public double averages = Double.NaN;
  public Optional<Apodisation> apodisation = Optional.empty();

  /** Whether the format has no rule for the sign of frequencies. */
  public boolean signUnknown;

  private Notes notes;

  public HeaderFacts(String format) {
    notes = Notes.NONE.step("Read as " + format + ".");
  }

  /** Takes the sequence from the first of these names of sequences or protocols that tells it. */
  public void sequenceFrom(String... names) {
    for (String name : names) {
      sequence = sequence.or(() -> SequenceNames.sequence(name));
    }
  }

  public Protocol protocol() {
    return new Protocol(
        sequence,
        mixingTime > 0 ? mixingTime : Double.NaN,
        Protocol.averages(averages),
        apodisation);
  }

  /** Whether the name of a sequence or a protocol is one that spectral editing goes by. */
  public static boolean suggestsEditing(String name) {
    return name.matches("(?is).*(mega|mpress|mslaser|edit|hermes|hercules|gaba|gsh).*");
  }

  public boolean isOtherThanProton() {
    return !Nuclei.normalised(nucleus).orElse("1H").equals("1H");
  }

  /** Says that no real scan has confirmed a rule of geometry. */
  public void warnOfOrientation(String rule) {
    warn(
        "The orientation is unconfirmed: no known scan has verified "
            + rule
            + ". Check it against the anatomy.");
  }

  public void step(String sentence) {
    notes = notes.step(sentence);
  }

  public void warn(String sentence) {
    notes = notes.warning(sentence);
  }

  public Notes notes() {
    return notes;
  }
}
