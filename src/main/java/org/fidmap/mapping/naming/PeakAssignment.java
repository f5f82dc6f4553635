package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fidmap.mapping.naming.PatternMatch.ExpectedPeak;
import org.fidmap.mapping.naming.PatternMatch.Pairing;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.NameTable.Entry;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.scan.Acquisition;
import org.jspecify.annotations.Nullable;

/** Sets the ppm scale of a list of peaks by the table of names, and names them. */
public final class PeakAssignment {
  /** Entries of this weight or more may set the scale. */
  private static final double ANCHOR = 0.5;

  /** A further peak on an entry is a member of its multiplet if it has this share of the first. */
  private static final double MEMBER_SHARE = 0.3;

  private final Acquisition acquisition;
  private final Tolerances tolerances;
  private final List<Entry> entries;
  private final List<ExpectedPeak> places = new ArrayList<>();

  public PeakAssignment(FitSetup setup) {
    acquisition = setup.acquisition();
    tolerances = setup.tolerances();
    entries = setup.names().entries();
    for (Entry entry : entries) {
      places.add(
          new ExpectedPeak(
              acquisition.hz(entry.ppm()),
              Math.max(entry.tolerance() * acquisition.mhz(), tolerances.resolution() / 2),
              entry.weight(),
              width ->
                  fits(entry.role(), width) && (!isMinor(entry) || width < tolerances.narrow())));
    }
  }

  /** How far the peaks lie from the table, if two anchors agree on it or one stands out. */
  public Optional<PatternMatch> align(List<Peak> peaks) {
    List<Peak> narrow =
        peaks.stream()
            .filter(peak -> peak.width() < tolerances.narrow() || role(peak) == Role.LIPID)
            .toList();
    return PatternMatch.best(narrow, places, tolerances.shiftRange())
        .filter(
            match ->
                !isSolution(peaks, match.shift())
                    && (anchors(match) > 1 || restsOnDominantPeak(match, peaks)));
  }

  public static long anchors(PatternMatch match) {
    return match.matched().stream().filter(pairing -> pairing.place().weight() >= ANCHOR).count();
  }

  /** Whether the table has a line that could set the scale. */
  public boolean hasAnchors() {
    return entries.stream().anyMatch(entry -> entry.weight() >= ANCHOR);
  }

  /** Whether a name is that of a line which may set the scale. */
  public boolean isAnchor(String name) {
    for (Entry entry : entries) {
      if (entry.weight() >= ANCHOR && entry.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a name is that of a further member of a multiplet. */
  public boolean isMember(String name) {
    return !ShiftLabels.isByShift(name)
        && entries.stream().noneMatch(entry -> entry.name().equals(name))
        && entries.stream().anyMatch(entry -> name.startsWith(entry.name()));
  }

  /**
   * A label for each peak, whose frequencies are already corrected for the field.
   *
   * @param taken names that are not to be given
   */
  public List<LineLabel> label(List<Peak> peaks, Set<String> taken) {
    Set<String> used = new HashSet<>(taken);
    @Nullable LineLabel[] labels = new LineLabel[peaks.size()];
    List<Claim> claims = taken.isEmpty() && isSolution(peaks, 0) ? List.of() : claims(peaks);
    List<Claim> granted = new ArrayList<>();
    for (Claim claim : claims) {
      Entry entry = entries.get(claim.entry());
      if (labels[claim.peak()] == null && used.add(entry.name())) {
        labels[claim.peak()] = new LineLabel(entry.name(), entry.role());
        granted.add(claim);
      }
    }
    entries.forEach(entry -> used.add(entry.name()));
    for (Claim claim : claims) {
      for (Claim first : granted) {
        if (labels[claim.peak()] == null
            && first.entry() == claim.entry()
            && entries.get(claim.entry()).role() == Role.METABOLITE
            && areMembers(peaks.get(first.peak()), peaks.get(claim.peak()))) {
          labels[claim.peak()] = member(entries.get(claim.entry()), used);
        }
      }
    }
    List<LineLabel> all = new ArrayList<>();
    for (int j = 0; j < labels.length; j++) {
      LineLabel label = labels[j];
      all.add(
          label != null
              ? label
              : ShiftLabels.byShift(acquisition.ppm(peaks.get(j).hz()), role(peaks.get(j)), used));
    }
    return all;
  }

  /**
   * Whether a strong line is far narrower than tissue gives, and the table explains little. Among a
   * solution's many lines some would meet the table by chance.
   */
  private boolean isSolution(List<Peak> peaks, double shift) {
    double strong = 0.5 * peaks.stream().mapToDouble(Peak::snr).max().orElse(0);
    if (peaks.stream().noneMatch(peak -> peak.snr() > strong && isTooNarrow(peak))) {
      return false;
    }
    double explained = 0;
    for (ExpectedPeak place : places) {
      explained +=
          peaks.stream()
              .filter(peak -> Math.abs(peak.hz() - shift - place.hz()) < place.tolerance())
              .mapToDouble(Peak::strength)
              .max()
              .orElse(0);
    }
    return explained < 0.6 * peaks.stream().mapToDouble(Peak::strength).sum();
  }

  private boolean isTooNarrow(Peak peak) {
    return peak.width() < tolerances.jitter() / 6;
  }

  private static boolean isMinor(Entry entry) {
    return entry.weight() < ANCHOR && entry.role() == Role.METABOLITE;
  }

  private record Claim(int peak, int entry, double worth) {}

  private List<Claim> claims(List<Peak> peaks) {
    List<Claim> claims = new ArrayList<>();
    for (int e = 0; e < entries.size(); e++) {
      ExpectedPeak place = places.get(e);
      for (int j = 0; j < peaks.size(); j++) {
        double miss = (peaks.get(j).hz() - place.hz()) / place.tolerance();
        if (Math.abs(miss) < 1 && place.fitsWidth().test(peaks.get(j).width())) {
          claims.add(
              new Claim(
                  j,
                  e,
                  (1 + place.weight()) * Math.sqrt(peaks.get(j).snr()) * (1 - miss * miss / 2)));
        }
      }
    }
    double[] anchorWidths =
        claims.stream()
            .filter(claim -> places.get(claim.entry()).weight() >= ANCHOR)
            .mapToDouble(claim -> peaks.get(claim.peak()).width())
            .toArray();
    // One or two wide lines alone are more likely macromolecules than poorly shimmed metabolites.
    if (anchorWidths.length < 3
        && Arrays.stream(anchorWidths).allMatch(width -> width > tolerances.narrow())) {
      claims.removeIf(
          claim ->
              entries.get(claim.entry()).role() == Role.METABOLITE
                  && peaks.get(claim.peak()).width() > tolerances.narrow());
    } else if (anchorWidths.length > 1) {
      double widest = 2 * Quantiles.of(anchorWidths, 0.7);
      claims.removeIf(
          claim -> isMinor(entries.get(claim.entry())) && peaks.get(claim.peak()).width() > widest);
    }
    claims.sort(Comparator.comparingDouble(Claim::worth).reversed());
    return claims;
  }

  private static boolean areMembers(Peak first, Peak other) {
    return other.line().amplitude() > MEMBER_SHARE * first.line().amplitude()
        && Math.max(first.width(), other.width()) < 2 * Math.min(first.width(), other.width());
  }

  private static LineLabel member(Entry entry, Set<String> used) {
    String stem =
        Character.isDigit(entry.name().charAt(entry.name().length() - 1))
            ? entry.name() + "_"
            : entry.name();
    int number = 2;
    while (!used.add(stem + number)) {
      number++;
    }
    return new LineLabel(stem + number, entry.role());
  }

  /** What a peak without a name stands for. */
  private Role role(Peak peak) {
    for (int e = 0; e < entries.size(); e++) {
      Role role = entries.get(e).role();
      ExpectedPeak place = places.get(e);
      double reach = role == Role.LIPID ? 2 * place.tolerance() : place.tolerance();
      if ((role == Role.LIPID || role == Role.WATER)
          && Math.abs(peak.hz() - place.hz()) < reach
          && fits(role, peak.width())) {
        return role;
      }
    }
    return peak.width() > tolerances.widest() ? Role.BASELINE : Role.METABOLITE;
  }

  private boolean fits(Role role, double width) {
    return switch (role) {
      case LIPID ->
          width > Math.min(18, 0.5 * tolerances.widest()) && width < 4 * tolerances.widest();
      case BASELINE -> width > tolerances.widest();
      case WATER -> width < 2 * tolerances.widest();
      default -> width <= tolerances.widest();
    };
  }

  /**
   * One line may set the scale if it is the table's main line, the strongest here, and not far off.
   */
  private boolean restsOnDominantPeak(PatternMatch match, List<Peak> peaks) {
    for (Pairing pairing : match.matched()) {
      Peak peak = pairing.peak();
      if (pairing.place().weight() >= 1
          && Math.abs(match.shift()) < 0.7 * tolerances.shiftRange()
          && !isTooNarrow(peak)
          && peaks.stream()
              .noneMatch(other -> other.snr() > peak.snr() && role(other) == Role.METABOLITE)) {
        return true;
      }
    }
    return false;
  }
}
