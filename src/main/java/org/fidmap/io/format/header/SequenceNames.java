package org.fidmap.io.format.header;

import java.util.Locale;
import java.util.Optional;
import org.fidmap.scan.PulseSequence;

/** Tells the localisation from the name of a sequence, of its file or of a protocol. */
final class SequenceNames {
  private SequenceNames() {}

  /** Empty for a name that tells none, or another one. */
  static Optional<PulseSequence> sequence(String name) {
    String words = words(name);
    if (words.matches(".*(slaser| s laser|semi ?laser|slsr|slasr).*")) {
      return Optional.of(PulseSequence.SLASER);
    }
    if (namesAnother(name)) {
      return Optional.empty();
    }
    if (words.matches(".*(steam| (svs|csi) ?st ).*")) {
      return Optional.of(PulseSequence.STEAM);
    }
    // PRIME is Philips' word for PRESS.
    if (words.matches(".*(press| prime | (svs|csi) ?se ).*")) {
      return Optional.of(PulseSequence.PRESS);
    }
    // The last are the pulse-acquire programs of Varian (s2pul) and Bruker (zg, zg30, zgig).
    return words.matches(
            ".* (fid(csi|mrsi)?|csifid|isis|spuls|singlepulse|s pul|zg(ig|pg|pr|dc)?) .*")
        ? Optional.of(PulseSequence.FID)
        : Optional.empty();
  }

  /** Whether the name is that of an echo sequence which FIDMap has no word for. */
  static boolean namesAnother(String name) {
    return words(name).matches(".* (laser|s?special|cpmg) .*");
  }

  /** Whether the name leaves no doubt of spectral editing. */
  static boolean namesEditing(String name) {
    return words(name).matches(".*( mega|mpress|mslaser|hermes|hercules| svs edit ).*");
  }

  /** Without the folders of a sequence's file. */
  static String ownName(String name) {
    return name.substring(name.lastIndexOf('\\') + 1);
  }

  private static String words(String name) {
    String lower = ownName(name).toLowerCase(Locale.ROOT);
    return " " + lower.replaceAll("(sup?|com|ex|de)press", " ").replaceAll("[^a-z]+", " ") + " ";
  }
}
