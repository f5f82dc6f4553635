package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fidmap.io.render.MapEntry.Subject;
import org.fidmap.io.render.MapSet.DerivedName;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.ScanLine;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.VoxelQuantity;
import org.fidmap.signal.InputException;
import org.fidmap.signal.LineClass;

/**
 * Every map of a result in one list: the main metabolites and what is derived from them, then the
 * minor ones and the members of multiplets, then the maps of whole voxels.
 */
public final class MapCatalogue {
  /** The subject of maps such as SNR and B0. */
  public static final String WHOLE_VOXEL = "Whole voxel";

  /** The key of a derived map. */
  public static final String DERIVED_VALUE = "value";

  private final ScanFit fit;
  private final MapSet maps;
  private final MainMaps main;
  private final List<MapEntry> entries = new ArrayList<>();
  private final Map<String, Subject> lines = new LinkedHashMap<>();
  private final Map<DerivedName, Subject> derived = new LinkedHashMap<>();
  private final Map<Hiding, BitSet> hiddenInAll = new ConcurrentHashMap<>();
  private final List<MapEntry> sizes = new ArrayList<>();
  private final Map<String, List<MapEntry>> laterRatios = new ConcurrentHashMap<>();
  private final Map<Set<String>, float[]> correlations = new ConcurrentHashMap<>();

  /** Reads every voxel of the result, so keep it off the event thread. */
  public MapCatalogue(ScanFit fit) {
    this(fit, MapSet.of(fit));
  }

  /** The catalogue of maps that are already gathered. */
  public MapCatalogue(ScanFit fit, MapSet maps) {
    this.fit = fit;
    this.maps = maps;
    this.main = new MainMaps(maps);
    boolean amounts = false;
    for (String total : main.totals()) {
      int first = entries.size();
      Optional<DerivedName> size = main.size(total);
      size.ifPresentOrElse(name -> addDerived(name, true), () -> addLine(total, true));
      amounts |= size.isPresent() && size.get().quantity().equals(MainMaps.AMOUNT);
      if (size.isPresent() || !amounts) {
        sizes.add(entries.get(first));
      }
    }
    main.derived().forEach(name -> addDerived(name, true));
    for (DerivedName name : maps.derived()) {
      if (name.quantity().equals(MainMaps.SUM)) {
        addDerived(name, false);
      }
    }
    main.lines().forEach(line -> addLine(line.name(), false));
    maps.derived().forEach(name -> addDerived(name, false));
    Subject voxel = new Subject(WHOLE_VOXEL, WHOLE_VOXEL, false, true, null, null);
    for (VoxelQuantity quantity : VoxelQuantity.values()) {
      entries.add(
          new MapEntry(voxel, quantity.key(), quantity.label(), () -> maps.voxel(quantity)));
    }
  }

  public ScanFit fit() {
    return fit;
  }

  public MapSet maps() {
    return maps;
  }

  public List<MapEntry> entries() {
    return List.copyOf(entries);
  }

  /**
   * How much there is of each main metabolite: its amount, its multiplet's sum or its amplitude.
   */
  public List<MapEntry> mainSizes() {
    return List.copyOf(sizes);
  }

  /** The ratio that the field reports first, such as NAA/Cr, where the result has its parts. */
  public Optional<MapEntry> mainRatio() {
    return main.ratio().map(name -> ratio(name).get(0));
  }

  /** The line whose shape is shown first: NAA if it is a main one, or else the clearest. */
  public Optional<String> mainLine() {
    return main.totals().contains("NAA") && lines.containsKey("NAA")
        ? Optional.of("NAA")
        : main.lines().stream().map(ScanLine::name).findFirst();
  }

  /** The maps of the usual figure: the main ratio, and β, γ and class of the main line. */
  public List<MapEntry> headline() {
    List<MapEntry> headline = new ArrayList<>();
    headline.add(mainRatio().orElse(entries.get(0)));
    for (LineQuantity shape : List.of(LineQuantity.BETA, LineQuantity.GAMMA, LineQuantity.CLASS)) {
      mainLine().ifPresent(line -> headline.add(find(line, shape.key(), entries.get(0))));
    }
    return headline;
  }

  public MapEntry voxelMap(VoxelQuantity quantity) {
    return find(WHOLE_VOXEL, quantity.key(), entries.get(0));
  }

  /** As {@link #entriesOf}, except that the name of a multiplet stands for its sum. */
  public List<MapEntry> totalOf(String name) {
    Subject sum = derived.get(new DerivedName(MainMaps.SUM, name));
    return entriesOf(sum == null || main.isOneLine(name) ? name : sum.name());
  }

  /**
   * The map that a macro names. An empty line or quantity is that of the usual map where there is
   * such a map, and else the first that fits. A line may be any {@link #ratio}.
   *
   * @throws InputException that lists what there is
   */
  public MapEntry find(String line, String quantity, MapEntry usual) {
    List<MapEntry> ofLine = new ArrayList<>(line.isEmpty() ? entries : entriesOf(line));
    if (line.isEmpty() && !entries.contains(usual)) {
      // A ratio that was made after the fit is in no list.
      ofLine.addAll(entriesOf(usual.subject().name()));
    }
    List<MapEntry> found = new ArrayList<>(ofLine);
    found.removeIf(entry -> !quantity.isEmpty() && !entry.key().equals(quantity));
    if (found.isEmpty()) {
      throw unknown("quantity", quantity, ofLine.stream().map(MapEntry::key));
    }
    return Collections.min(
        found,
        Comparator.comparing((MapEntry entry) -> !entry.subject().equals(usual.subject()))
            .thenComparing(entry -> !entry.key().equals(usual.key())));
  }

  /** The maps of a subject, by its name or else by the name of a derived value, such as tNAA. */
  public List<MapEntry> entriesOf(String name) {
    List<MapEntry> found = new ArrayList<>(entries);
    found.removeIf(entry -> !entry.subject().name().equals(name));
    if (!found.isEmpty()) {
      return found;
    }
    if (name.contains("/")) {
      return ratio(name);
    }
    for (Map.Entry<DerivedName, Subject> value : derived.entrySet()) {
      if (value.getKey().name().equals(name)) {
        return entriesOf(value.getValue().name());
      }
    }
    throw unknown("line", name, entries.stream().map(entry -> entry.subject().name()));
  }

  /**
   * The value and the CRLB of any ratio, such as {@code NAA/Cr} or {@code Cho+Cr/NAA}. The fit's
   * own is taken where there is one. Otherwise it is a ratio of amplitudes if all its parts are
   * lines or multiplets, and of amounts if they are not or if the name ends in "molar ratio".
   *
   * @throws InputException that lists the parts that there are
   */
  public List<MapEntry> ratio(String name) {
    boolean molar = name.endsWith(" molar ratio");
    String bare = name.replaceFirst("( molar)? ratio$", "").replaceAll(" *([+/]) *", "$1");
    for (String quantity : List.of(molar ? "" : MainMaps.RATIO, MainMaps.MOLAR_RATIO)) {
      Subject stored = derived.get(new DerivedName(quantity, bare));
      if (stored != null) {
        return entriesOf(stored.name());
      }
    }
    return laterRatios.computeIfAbsent(name, key -> laterRatio(bare, molar));
  }

  private List<MapEntry> laterRatio(String name, boolean molarOnly) {
    for (boolean molar : molarOnly ? List.of(true) : List.of(false, true)) {
      for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
        List<Subject> above = parts(name.substring(0, slash), molar);
        List<Subject> below = parts(name.substring(slash + 1), molar);
        if (!above.isEmpty() && !below.isEmpty()) {
          RatioMap ratio =
              new RatioMap(
                  name + (molar ? " molar ratio" : " ratio"), above, below, this::correlation);
          return valueAndSd(
              new Subject(ratio.title(), ratio.title(), false, true, ratio::value, ratio::sd));
        }
      }
    }
    Stream<String> totals =
        derived.keySet().stream()
            .filter(value -> List.of(MainMaps.SUM, MainMaps.AMOUNT).contains(value.quantity()))
            .map(DerivedName::name);
    throw new InputException(
        ("there is no ratio '" + name + "'; write A/B or A+B/C with these: ")
            + listed(Stream.concat(totals, lines.keySet().stream())));
  }

  /**
   * How the errors of two lines, multiplets or molecules correlate in each voxel. Where the result
   * does not say, as for a format-1 folder or a sum of molecules, they count as independent.
   */
  private float[] correlation(Subject one, Subject other) {
    return correlations.computeIfAbsent(
        Set.of(one.name(), other.name()),
        pair -> {
          Set<String> some = members(one);
          Set<String> others = members(other);
          float[] values = new float[fit.voxels().size()];
          int cell = 0;
          for (VoxelFit voxel : fit.voxels()) {
            double scale =
                Math.sqrt(voxel.covariance(some, some) * voxel.covariance(others, others));
            double correlation = voxel.covariance(some, others) / scale;
            values[cell++] = Double.isFinite(correlation) ? (float) correlation : 0;
          }
          return values;
        });
  }

  /** The lines that a line, a multiplet's sum or a molecule's amount consists of. */
  private Set<String> members(Subject subject) {
    Set<String> members = new HashSet<>(subject.isLine() ? Set.of(subject.name()) : Set.of());
    derived.forEach(
        (value, candidate) -> {
          for (String line : candidate.equals(subject) ? lines.keySet() : Set.<String>of()) {
            if (main.multiplet(line).orElse(line).equals(value.name())) {
              members.add(line);
            }
          }
        });
    return members;
  }

  /** What a sum such as {@code Cho+Cr} adds up; nothing if a part is unknown. */
  private List<Subject> parts(String bracketed, boolean molar) {
    String sum = bracketed.replaceFirst("^\\((.*)\\)$", "$1");
    Subject whole = derived.get(new DerivedName(molar ? MainMaps.AMOUNT : MainMaps.SUM, sum));
    whole = whole != null || molar ? whole : lines.get(sum);
    if (whole != null) {
      return List.of(whole);
    }
    for (int plus = sum.indexOf('+'); plus > 0; plus = sum.indexOf('+', plus + 1)) {
      List<Subject> all = new ArrayList<>(parts(sum.substring(0, plus), molar));
      if (all.size() == 1) {
        return all.addAll(parts(sum.substring(plus + 1), molar)) ? all : List.of();
      }
    }
    return List.of();
  }

  /** The map of a map's CRLB, in its own unit, where it has one. */
  public Optional<MapEntry> sdOf(MapEntry map) {
    return entriesOf(map.subject().name()).stream()
        .filter(entry -> entry.key().equals(map.key() + "_sd"))
        .findFirst();
  }

  /** The CRLB of a line's amplitude or of a derived value, as a percentage of it. */
  public static MapEntry crlbPercent(Subject subject) {
    Supplier<ParameterMap> percent =
        () -> {
          ParameterMap size = Objects.requireNonNull(subject.size()).get();
          float[] values = Objects.requireNonNull(subject.sd()).get().values();
          for (int i = 0; i < values.length; i++) {
            values[i] *= 100 / Math.abs(size.values()[i]);
          }
          return size.withValues(subject.label() + " CRLB", "%", values);
        };
    return new MapEntry(subject, "crlb", "CRLB", percent);
  }

  /** The voxels that a map does not show, numbered like its values. */
  public BitSet hidden(MapEntry entry, Hiding hiding) {
    BitSet hidden = new BitSet();
    if (entry.subject().sd() != null && hiding.maxSdPercent() < Hiding.NO_LIMIT) {
      float[] percent = crlbPercent(entry.subject()).map().get().values();
      for (int i = 0; i < percent.length; i++) {
        // An uncertainty that is not known is not small.
        hidden.set(i, !(percent[i] <= hiding.maxSdPercent()));
      }
    }
    // The map of statuses is where one looks up why a voxel is in doubt.
    boolean explains = entry.key().equals(VoxelQuantity.STATUS.key()) && !hiding.judgesFit();
    if (!explains && (hiding.judgesFit() || hiding.doubtful())) {
      hidden.or(hiddenInAll.computeIfAbsent(hiding, this::hiddenInAll));
    }
    return hidden;
  }

  private BitSet hiddenInAll(Hiding hiding) {
    float[] residual = maps.voxel(VoxelQuantity.FIT_QUALITY).values();
    float[] status = maps.voxel(VoxelQuantity.STATUS).values();
    BitSet hidden = new BitSet();
    for (int i = 0; i < status.length; i++) {
      if (hiding.hidesFit(status[i], residual[i])
          || hiding.hidesPlace(fit.grid(), i % fit.grid().voxels())) {
        hidden.set(i);
      }
    }
    return hidden;
  }

  /** A map with NaN in its hidden voxels, so that its range suits those that are left. */
  public ParameterMap shown(MapEntry entry, Hiding hiding) {
    return entry.map().get().without(hidden(entry, hiding));
  }

  /** The names of a map's values 0, 1, 2 and so on, less the cubic class if no line can have it. */
  public List<String> categories(ParameterMap map) {
    List<String> categories = new ArrayList<>(map.scale().categories());
    if (!maps.quantities().contains(LineQuantity.DELTA)) {
      categories.remove(LineClass.CUBIC.label());
    }
    return categories;
  }

  private void addLine(String name, boolean isMain) {
    if (lines.containsKey(name)) {
      return;
    }
    String label =
        main.multiplet(name)
            .filter(sum -> !main.isOneLine(sum))
            .map(sum -> name + " (member of " + sum + ")")
            .orElse(name);
    Subject subject =
        new Subject(
            name,
            label,
            true,
            isMain,
            () -> maps.line(name, LineQuantity.AMPLITUDE),
            () -> maps.line(name, LineQuantity.AMPLITUDE_SD));
    lines.put(name, subject);
    for (LineQuantity quantity : maps.quantities()) {
      String title = label + " " + quantity.label();
      entries.add(
          new MapEntry(
              subject,
              quantity.key(),
              quantity.label(),
              () -> maps.line(name, quantity).titled(title)));
    }
  }

  private void addDerived(DerivedName name, boolean isMain) {
    if (!derived.containsKey(name)) {
      Subject subject =
          new Subject(
              name.title(),
              name.title(),
              false,
              isMain,
              () -> maps.derived(name),
              () -> maps.derivedSd(name));
      derived.put(name, subject);
      entries.addAll(valueAndSd(subject));
    }
  }

  private static List<MapEntry> valueAndSd(Subject subject) {
    return List.of(
        new MapEntry(subject, DERIVED_VALUE, "Value", Objects.requireNonNull(subject.size())),
        new MapEntry(subject, "value_sd", "CRLB", Objects.requireNonNull(subject.sd())));
  }

  private static InputException unknown(String what, String wanted, Stream<String> known) {
    return new InputException(
        what + ": there is no map of '" + wanted + "'; use one of " + listed(known));
  }

  /** The first names, so that a message stays short. */
  private static String listed(Stream<String> names) {
    List<String> all = names.distinct().toList();
    int shown = Math.min(all.size(), 30);
    return String.join(", ", all.subList(0, shown))
        + (shown < all.size() ? " and " + (all.size() - shown) + " more" : "");
  }
}
