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

  /** The whole dead time, where the format states it or has none by convention. */
  public double deadTime = Double.NaN;

  /** Otherwise, how long after the echo time the first sample lies. */
  public double startAfterEchoTime;

  /** How far, in ppm, the receiver lies from the centre, be that the file's or the usual one. */
  public double receiverOffset;

  /** How many dwell times the first sample lies after the dead time, owing to a digital filter. */
  public double filterLag;

  /** As the file spells it; empty if it has none. */
  public String nucleus = "";

  public Optional<PulseSequence> sequence = Optional.empty();
  public double mixingTime = Double.NaN;
  public double averages = Double.NaN;
  public double flipAngle = Double.NaN;
  public double inversionTime = Double.NaN;
  public Optional<Apodisation> apodisation = Optional.empty();

  /** Whether an absent sequence is known not to be pulse-acquire, or was left out on purpose. */
  public boolean sequenceIsSettled;

  /** Whether the header says that the data were phased, perhaps to first order. */
  public boolean phased;

  /** Whether the format has no rule for the sign of frequencies. */
  public boolean signUnknown;

  private String sequenceName = "";
  private Notes notes;

  public HeaderFacts(String format) {
    notes = Notes.NONE.step("Read as " + format + ".");
  }

  /** Takes the sequence from the first of these names of sequences or protocols that tells it. */
  public void sequenceFrom(String... names) {
    for (String name : names) {
      if (SequenceNames.namesEditing(name)) {
        warnOfEditing();
      }
      if (sequence.isEmpty() && !sequenceIsSettled) {
        sequence = SequenceNames.sequence(name);
        sequenceIsSettled = sequence.isPresent() || SequenceNames.namesAnother(name);
        sequenceName =
            sequenceIsSettled || sequenceName.isEmpty()
                ? SequenceNames.ownName(name)
                : sequenceName;
      }
    }
  }

  /** Overrules the header's names. */
  public void setSequence(PulseSequence other) {
    sequenceName = sequence.equals(Optional.of(other)) ? sequenceName : "";
    sequence = Optional.of(other);
  }

  public Protocol protocol() {
    return new Protocol(
        sequence,
        mixingTime,
        Protocol.averages(averages),
        apodisation,
        sequenceName,
        flipAngle,
        inversionTime);
  }

  public void setProtocol(Protocol protocol) {
    sequence = protocol.sequence();
    sequenceName = protocol.name();
    mixingTime = protocol.mixingTime();
    averages = protocol.averages().orElse(0);
    apodisation = protocol.apodisation();
    flipAngle = protocol.flipAngle();
    inversionTime = protocol.inversionTime();
  }

  /**
   * Notes a window in time whose width the header does not give. Preparation tells the user of it.
   */
  public void declareApodisation(String shape) {
    apodisation = Optional.of(Apodisation.ofUnknownWidth(shape));
  }

  /** Says that neighbouring voxels share signal and noise. */
  public void warnOfSmoothing(String cause) {
    warn(
        "The header says that the grid was "
            + cause
            + ". A voxel is wider than its nominal size, and neighbours are not independent.");
  }

  public void warnOfEditing() {
    warn(
        "The header says that the scan is spectrally edited. Simulated molecules do not model editing pulses; give a basis for this sequence with --basis, or use --basis none.");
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
