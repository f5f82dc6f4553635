package org.fidmap.basis;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.basis.Molecule.Kind;
import org.fidmap.basis.Molecule.SpinGroup;

/** What the name of a molecule in a basis file tells. */
final class MoleculeNames {
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("ins", "mI"),
          Map.entry("mins", "mI"),
          Map.entry("myo", "mI"),
          Map.entry("myoins", "mI"),
          Map.entry("scyllo", "sIns"),
          Map.entry("si", "sIns"),
          Map.entry("pcho", "PCh"),
          Map.entry("pc", "PCh"),
          Map.entry("peth", "PE"),
          Map.entry("pea", "PE"),
          Map.entry("bhg", "2HG"),
          Map.entry("2-hg", "2HG"),
          Map.entry("cre", "Cr"),
          Map.entry("glyc", "Gly"),
          Map.entry("mac", "Mac"),
          Map.entry("mm", "Mac"));

  private MoleculeNames() {}

  /**
   * Our name for a molecule. A synonym stays as it is where the file uses our name too: beside Gly,
   * Glyc is glycerol.
   */
  static String usual(String name, Set<String> taken) {
    String usual = SYNONYMS.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    for (Metabolite metabolite : Metabolite.ALL) {
      usual = metabolite.name().equalsIgnoreCase(name) ? metabolite.name() : usual;
    }
    for (Molecule broad : BroadSignals.standard()) {
      usual = broad.name().equalsIgnoreCase(name) ? broad.name() : usual;
    }
    return taken.contains(usual) ? name : usual;
  }

  static Kind kind(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.startsWith("lip")) {
      return Kind.LIPID;
    }
    return lower.startsWith("mm") || lower.startsWith("mac") ? Kind.MACROMOLECULE : Kind.METABOLITE;
  }

  static boolean isWater(String name) {
    return name.equalsIgnoreCase("H2O") || name.equalsIgnoreCase("water");
  }

  /** Whether the names are those of a 31P basis, which most formats cannot declare. */
  static boolean arePhosphorus(Set<String> names) {
    return !names.contains("NAA")
        && !names.contains("Cr")
        && names.stream().anyMatch(name -> name.matches("(?i).*ATP.*|Pi"));
  }

  /** The signal as one group with the main resonance of the molecule, if we know the molecule. */
  static Optional<SpinGroup> known(String name, Waveform signal) {
    for (Metabolite known : Metabolite.ALL) {
      if (known.name().equals(name)) {
        return Optional.of(SpinGroup.whole(known.ppm(), known.protons(), signal));
      }
    }
    return BroadSignals.standard().stream()
        .filter(known -> known.name().equals(name))
        .map(known -> SpinGroup.whole(known.ppm(), known.protons(), signal))
        .findFirst();
  }
}
