package org.fidmap.io.format.header;

import java.util.Locale;
import java.util.Optional;
import org.fidmap.scan.PulseSequence;

/** Tells the localisation from the name of a sequence or a protocol. */
final class SequenceNames {
  private SequenceNames() {}

  /** Empty for a name that tells none, or another one, such as LASER or SPECIAL. */
  static Optional<PulseSequence> sequence(String name) {
    String file = name.substring(Math.max(name.lastIndexOf('\\'), name.lastIndexOf('/')) + 1);
    String words =
        " "
            + file.toLowerCase(Locale.ROOT)
                .replaceAll("(su|com|ex)p+ress", " ")
                .replaceAll("[^a-z]+", " ")
            + " ";
    if (words.matches(".*(slaser| s laser|semi ?laser|slsr).*")) {
      return Optional.of(PulseSequence.SLASER);
    }
    if (words.matches(".*(steam| (svs|csi) ?st ).*")) {
      return Optional.of(PulseSequence.STEAM);
    }
    // PRIME is Philips' word for PRESS.
    if (words.matches(".*(press| prime | (svs|csi) ?se ).*")) {
      return Optional.of(PulseSequence.PRESS);
    }
    return words.matches(".* (fid|fidcsi|csifid|spuls|singlepulse) .*")
        ? Optional.of(PulseSequence.FID)
        : Optional.empty();
  }
}
