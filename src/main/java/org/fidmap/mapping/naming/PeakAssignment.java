package org.fidmap.mapping.naming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fidmap.estimate.Band;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.naming.PatternMatch.ExpectedPeak;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.mapping.setup.NameTable.Entry;
import org.fidmap.mapping.setup.Quantiles;
import org.fidmap.mapping.setup.Tolerances;
import org.fidmap.scan.Acquisition;
import org.jspecify.annotations.Nullable;

/** Sets the ppm scale of a list of peaks by the table of names, and names them. */
public final class PeakAssignment {
  /** The shifts in ppm beyond which living tissue has no line, with a margin. */
  private static final Map<String, Band> TISSUE_RANGES =
      Map.of(
          "1H",
          new Band(-0.5, 10.5),
          "2H",
          new Band(-0.5, 10.5),
          "31P",
          new Band(-35, 35),
          "13C",
          new Band(-10, 230));

  /** The methylene line of fat, how far it may lie from there, and its least width, in ppm. */
  private static final double FAT_PPM = 1.3;

  private static final double FAT_REACH_PPM = 0.3;
  private static final double NARROWEST_FAT_PPM = 0.07;

  /** A minor 1H line is not named if its phase is further than this from the anchors', in rad. */
  private static final double PHASE_REACH = Math.PI / 4;

  /** Doublets whose phase the echo time turns freely. */
  private static final Set<String> J_MODULATED = Set.of("Lac");

  /** A further peak on an entry is a member of its multiplet if it has this share of the first. */
  private static final double MEMBER_SHARE = 0.3;

  private final Acquisition acquisition;
  private final Tolerances tolerances;
  private final List<Entry> entries;
  private final List<ExpectedPeak> places = new ArrayList<>();
  private final TableMatch match;
  private final boolean namesAlways;
  private final boolean raw;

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
    match = new TableMatch(setup, places, this::role);
    namesAlways = setup.inputs().names().isPresent() || setup.inputs().prior().isPresent();
    raw = setup.raw();
  }

  /** How far the peaks lie from the table, if they support it. */
  public Optional<PatternMatch> align(List<Peak> peaks) {
    return match.of(peaks);
  }

  /** Whether the peaks of these voxels match the table better as their mirror image. */
  public boolean lookMirrored(List<List<Peak>> voxels) {
    return match.preferMirror(voxels);
  }

  /** Whether the strongest of a voxel's peaks has the place and the width of fat's main line. */
  public boolean isFat(List<Peak> peaks, double shift) {
    return peaks.stream()
        .max(Comparator.comparingDouble(Peak::snr))
        .filter(peak -> Math.abs(acquisition.ppm(peak.hz() - shift) - FAT_PPM) < FAT_REACH_PPM)
        .filter(peak -> peak.width() > NARROWEST_FAT_PPM * acquisition.mhz())
        .isPresent();
  }

  /** Whether the table has a line that could set the scale. */
  public boolean hasAnchors() {
    return entries.stream().anyMatch(entry -> entry.weight() >= TableMatch.ANCHOR);
  }

  /** Whether a name is that of a line which may set the scale. */
  public boolean isAnchor(String name) {
    for (Entry entry : entries) {
      if (entry.weight() >= TableMatch.ANCHOR && entry.name().equals(name)) {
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
   * A label for each peak, whose frequencies are already corrected for the field. A metabolite's
   * name is given only where these peaks, or the names taken, support the table.
   *
   * @param taken names that are not to be given
   */
  public List<LineLabel> label(List<Peak> peaks, Set<String> taken) {
    Set<String> used = new HashSet<>(taken);
    @Nullable LineLabel[] labels = new LineLabel[peaks.size()];
    boolean anchored = taken.stream().anyMatch(this::isAnchor) || align(peaks).isPresent();
    List<Claim> claims = supportedClaims(peaks, anchored);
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
              : ShiftLabels.byShift(
                  acquisition.ppm(peaks.get(j).hz()),
                  anchored && isForeign(peaks.get(j)) ? Role.BASELINE : role(peaks.get(j)),
                  used));
    }
    return all;
  }

  private List<Claim> supportedClaims(List<Peak> peaks, boolean anchored) {
    List<Claim> claims = claims(peaks);
    if (!anchored && !namesAlways) {
      claims.removeIf(claim -> entries.get(claim.entry()).role() == Role.METABOLITE);
    }
    dropOutOfPhase(claims, peaks);
    return claims;
  }

  /** Whether a peak lies where tissue has none, and so is a spike, a sideband or an alias. */
  private boolean isForeign(Peak peak) {
    return !raw
        && !TISSUE_RANGES
            .getOrDefault(acquisition.nucleus(), Band.ALL)
            .contains(acquisition.ppm(peak.hz()));
  }

  /**
   * Where the anchors of a 1H spectrum share a phase, a minor line that does not is another one.
   */
  private void dropOutOfPhase(List<Claim> claims, List<Peak> peaks) {
    Map<Integer, Peak> anchors = new TreeMap<>();
    for (Claim claim : claims) {
      if (places.get(claim.entry()).weight() >= TableMatch.ANCHOR) {
        anchors.putIfAbsent(claim.entry(), peaks.get(claim.peak()));
      }
    }
    double phase =
        Math.atan2(
            anchors.values().stream()
                .mapToDouble(peak -> peak.snr() * Math.sin(peak.line().phase()))
                .sum(),
            anchors.values().stream()
                .mapToDouble(peak -> peak.snr() * Math.cos(peak.line().phase()))
                .sum());
    if (acquisition.nucleus().equals("1H")
        && !namesAlways
        && anchors.size() > 1
        && anchors.values().stream().allMatch(peak -> isInPhase(peak, phase))) {
      claims.removeIf(
          claim ->
              isMinor(entries.get(claim.entry()))
                  && !J_MODULATED.contains(entries.get(claim.entry()).name())
                  && !isInPhase(peaks.get(claim.peak()), phase));
    }
  }

  /** Noise turns a phase by about 1/SNR. */
  private static boolean isInPhase(Peak peak, double phase) {
    return Math.abs(Math.IEEEremainder(peak.line().phase() - phase, 2 * Math.PI))
        < PHASE_REACH + 2 / peak.snr();
  }

  private static boolean isMinor(Entry entry) {
    return entry.weight() < TableMatch.ANCHOR && entry.role() == Role.METABOLITE;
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
            .filter(claim -> places.get(claim.entry()).weight() >= TableMatch.ANCHOR)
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
}
