package org.fidmap.mapping.naming;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.PatternMatch.ExpectedPeak;
import org.fidmap.mapping.naming.PatternMatch.Pairing;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.Tolerances;

/**
 * Lines up peaks with the table of names, and says whether the match is more than chance. Any two
 * of a solution's many lines may lie as NAA and Cr do, and any lone line near 2 ppm may be acetate.
 */
final class TableMatch {
  /** Entries of this weight or more may set the ppm scale. */
  static final double ANCHOR = 0.5;

  /**
   * The table's first line may be seen alone if no other has more than this share of its weight.
   */
  private static final double DOMINATED = 0.75;

  /** And if it then lies within this share of the range of shifts. */
  private static final double LONE_REACH = 0.7;

  /**
   * Two anchors convince if the table explains this share of the summed SNR of the narrow peaks.
   */
  private static final double EXPLAINED = 0.5;

  /** Otherwise it takes three among so many strongest peaks, with widths within this factor. */
  private static final int STRONGEST = 8;

  private static final double WIDTH_RATIO = 2.5;

  /** A mirror image is suspected where it scores this many times what the spectrum does. */
  private static final double MIRROR_LEAD = 1.03;

  private final Tolerances tolerances;
  private final List<ExpectedPeak> places;
  private final Function<Peak, Role> role;
  private final boolean usersTable;

  TableMatch(FitSetup setup, List<ExpectedPeak> places, Function<Peak, Role> role) {
    tolerances = setup.tolerances();
    usersTable = setup.inputs().names().isPresent();
    this.places = places;
    this.role = role;
  }

  /** How far the peaks lie from the table, if they support it. */
  Optional<PatternMatch> of(List<Peak> peaks) {
    List<Peak> sharp =
        peaks.stream()
            .filter(peak -> peak.width() < tolerances.narrow() || role.apply(peak) == Role.LIPID)
            .toList();
    return PatternMatch.best(sharp, places, tolerances.shiftRange())
        .filter(
            match ->
                anchors(match).size() > 1
                    ? isMoreThanChance(match, sharp)
                    : restsOnMainLine(match, peaks));
  }

  /** Whether the peaks of these voxels match the table better with their frequencies negated. */
  boolean preferMirror(List<List<Peak>> voxels) {
    double plain = 0;
    double mirrored = 0;
    for (List<Peak> peaks : voxels) {
      List<Peak> flipped = peaks.stream().map(peak -> peak.moved(-2 * peak.hz())).toList();
      plain += of(peaks).map(TableMatch::worth).orElse(0.0);
      mirrored +=
          of(flipped).filter(match -> anchors(match).size() > 1).map(TableMatch::worth).orElse(0.0);
    }
    return mirrored > MIRROR_LEAD * plain;
  }

  /** The score without its preference for small shifts, which a wrong centre would tip. */
  private static double worth(PatternMatch match) {
    return match.matched().stream()
        .mapToDouble(pair -> pair.place().weight() * pair.peak().strength())
        .sum();
  }

  private static List<Peak> anchors(PatternMatch match) {
    return match.matched().stream()
        .filter(pair -> pair.place().weight() >= ANCHOR)
        .map(Pairing::peak)
        .toList();
  }

  /** Users vouch for their own table. */
  private boolean isMoreThanChance(PatternMatch match, List<Peak> peaks) {
    List<Peak> metabolites =
        peaks.stream()
            .filter(peak -> role.apply(peak.moved(-match.shift())) == Role.METABOLITE)
            .sorted(Comparator.comparingDouble(Peak::snr).reversed())
            .toList();
    double explained =
        match.matched().stream()
            .map(Pairing::peak)
            .filter(metabolites::contains)
            .distinct()
            .mapToDouble(Peak::snr)
            .sum();
    if (usersTable || explained >= EXPLAINED * metabolites.stream().mapToDouble(Peak::snr).sum()) {
      return true;
    }
    List<Peak> strongest = metabolites.subList(0, Math.min(STRONGEST, metabolites.size()));
    double[] widths =
        anchors(match).stream()
            .filter(strongest::contains)
            .mapToDouble(Peak::width)
            .sorted()
            .toArray();
    return IntStream.range(2, widths.length).anyMatch(k -> widths[k] < WIDTH_RATIO * widths[k - 2]);
  }

  /**
   * One line is enough where it is the table's main line and often the only one seen, as PCr, HDO
   * and pyruvate are and NAA is not. It must be the strongest here, not far off, and not among more
   * lines that the table lacks, as a solution's reference is.
   */
  private boolean restsOnMainLine(PatternMatch match, List<Peak> peaks) {
    boolean dominates =
        usersTable || places.stream().filter(place -> place.weight() > DOMINATED).count() == 1;
    return dominates
        && (usersTable || !hasMoreStrangers(match, peaks))
        && Math.abs(match.shift()) < LONE_REACH * tolerances.shiftRange()
        && match.matched().stream()
            .anyMatch(
                pair ->
                    pair.place().weight() >= 1
                        && peaks.stream()
                            .noneMatch(
                                other ->
                                    other.snr() > pair.peak().snr()
                                        && role.apply(other) == Role.METABOLITE));
  }

  /** Whether the table lacks more of the narrow peaks than it has. A peak's shoulder is neither. */
  private boolean hasMoreStrangers(PatternMatch match, List<Peak> peaks) {
    List<Peak> known = match.matched().stream().map(Pairing::peak).distinct().toList();
    long strangers =
        peaks.stream()
            .filter(peak -> peak.width() < tolerances.narrow())
            .filter(
                peak ->
                    known.stream()
                        .allMatch(other -> Math.abs(peak.hz() - other.hz()) > tolerances.jitter()))
            .count();
    return strangers > known.size();
  }
}
