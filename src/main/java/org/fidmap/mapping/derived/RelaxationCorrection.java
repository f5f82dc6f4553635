package org.fidmap.mapping.derived;

import static org.fidmap.text.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.fidmap.mapping.setup.RelaxationTable;
import org.fidmap.mapping.setup.RelaxationTable.Entry;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.PulseSequence;

/**
 * What relaxation leaves of the water's and each molecule's signal, and how much water a voxel
 * holds, after Gasparovic 2006. Threads may share an instance.
 */
final class RelaxationCorrection {
  private static final double PURE_WATER_MM = 55510;

  /** Of grey matter, white matter and CSF, where a user's row gives none. */
  private static final double[] WATER_CONTENTS = {0.78, 0.65, 0.97};

  private static final List<String> COMPARTMENTS = List.of("GM", "WM", "CSF");

  /** The row that a sum or one of its members takes, unless it has its own. */
  private static final Map<String, String> FAMILIES =
      Map.ofEntries(
          Map.entry("tNAA", "NAA"),
          Map.entry("NAAG", "NAA"),
          Map.entry("tCr", "Cr"),
          Map.entry("PCr", "Cr"),
          Map.entry("tCho", "Cho"),
          Map.entry("GPC", "Cho"),
          Map.entry("PCh", "Cho"),
          Map.entry("Glx", "Glu"),
          Map.entry("Gln", "Glu"),
          Map.entry("mI+Gly", "mI"),
          Map.entry("Gly", "mI"));

  private final Acquisition scan;
  private final Acquisition water;
  private final RelaxationTable own;
  private final RelaxationTable builtIn = RelaxationTable.builtIn();
  private final boolean hasMaps;
  private final List<Optional<Entry>> compartments = new ArrayList<>();
  private final Map<String, Optional<Entry>> molecules = new ConcurrentHashMap<>();

  RelaxationCorrection(Acquisition scan, Acquisition water, RelaxationTable own, boolean hasMaps) {
    this.scan = scan;
    this.water = water;
    this.own = own;
    this.hasMaps = hasMaps;
    for (String name : COMPARTMENTS) {
      compartments.add(
          own.find(name, scan.mhz())
              .or(() -> own.find("water", scan.mhz()))
              .or(() -> builtIn.find(name, scan.mhz())));
    }
  }

  /** What is missing for a correction, with the remedy. */
  Optional<String> obstacle() {
    if (!(scan.repetitionTime() > 0)) {
      return Optional.of("the repetition time is unknown; give it with --repetition-time");
    }
    if (Double.isNaN(scan.echoTime()) && !isPulseAcquire(scan)) {
      return Optional.of("the echo time is unknown; give it with --echo-time");
    }
    if (usedCompartments().stream().anyMatch(Optional::isEmpty)) {
      return Optional.of(
          "there are no relaxation times of water at "
              + plain(scan.mhz(), 4)
              + " MHz; give them with --relaxation-times");
    }
    return Optional.empty();
  }

  /** The share of a molecule's signal that is left; NaN where its times are unknown. */
  double moleculeShare(String name) {
    return molecules
        .computeIfAbsent(name, this::molecule)
        .map(row -> share(row, scan))
        .orElse(Double.NaN);
  }

  /** The share of the water's signal that is left in white matter. */
  double whiteMatterShare() {
    return share(compartments.get(1).orElseThrow(), water);
  }

  /** The water that the reference sees, in mmol per litre of the voxel's tissue. */
  double visiblePerLitre(TissueFractions voxel) {
    return visible(voxel) / voxel.tissue();
  }

  /** The same in mmol per kilogram of the tissue's water. */
  double visiblePerKilogram(TissueFractions voxel) {
    return visible(voxel) / (voxel.grey() * content(0) + voxel.white() * content(1));
  }

  /** The times that were used so far, for the methods. */
  String describe() {
    List<Entry> used = new ArrayList<>();
    usedCompartments().forEach(row -> row.ifPresent(used::add));
    new TreeSet<>(molecules.keySet()).forEach(name -> molecule(name).ifPresent(used::add));
    Set<String> sources =
        used.stream().map(Entry::source).collect(Collectors.toCollection(TreeSet::new));
    return "T1/T2 in s of "
        + used.stream()
            .distinct()
            .map(row -> row.name() + " " + plain(row.t1()) + "/" + plain(row.t2()))
            .collect(Collectors.joining(", "))
        + " (from "
        + String.join("; ", sources)
        + ")";
  }

  /** The names in the user's table that nothing has asked for, such as misspelt ones. */
  List<String> unusedRows() {
    List<Entry> rows = new ArrayList<>(own.entries());
    compartments.forEach(row -> row.ifPresent(rows::remove));
    molecules.values().forEach(row -> row.ifPresent(rows::remove));
    rows.removeIf(row -> own.find(row.name(), scan.mhz()).filter(row::equals).isEmpty());
    return rows.stream().map(Entry::name).toList();
  }

  private List<Optional<Entry>> usedCompartments() {
    return hasMaps ? compartments : compartments.subList(1, 2);
  }

  private double visible(TissueFractions voxel) {
    double[] volumes = {voxel.grey(), voxel.white(), voxel.csf()};
    double sum = 0;
    for (int i = 0; i < volumes.length; i++) {
      sum += volumes[i] * content(i) * share(compartments.get(i).orElseThrow(), water);
    }
    return PURE_WATER_MM * sum;
  }

  private double content(int compartment) {
    double given = compartments.get(compartment).orElseThrow().waterContent();
    return Double.isNaN(given) ? WATER_CONTENTS[compartment] : given;
  }

  private Optional<Entry> molecule(String name) {
    // Macromolecules and lipids relax far faster than any default for metabolites.
    if (name.matches("(?i)(mm|mac|lip).*")) {
      return own.find(name, scan.mhz());
    }
    for (RelaxationTable table : List.of(own, builtIn)) {
      for (String key : List.of(name, FAMILIES.getOrDefault(name, name), "other")) {
        Optional<Entry> row = table.find(key, scan.mhz());
        if (row.isPresent()) {
          return row;
        }
      }
    }
    return Optional.empty();
  }

  /** A reference whose header lacks a time is taken to have the scan's. */
  private double share(Entry times, Acquisition of) {
    double echo = Double.isNaN(of.echoTime()) ? scan.echoTime() : of.echoTime();
    double repetition = of.repetitionTime() > 0 ? of.repetitionTime() : scan.repetitionTime();
    if (isPulseAcquire(of)) {
      // Amplitudes are taken back to the excitation, so only saturation is left.
      double left = Math.exp(-repetition / times.t1());
      return (1 - left) / (1 - left * Math.cos(flipAngle(of))) * Math.sin(flipAngle(of));
    }
    double mixing = of.protocol().mixingTime() > 0 ? of.protocol().mixingTime() : 0;
    double left = Math.exp(-(repetition - mixing) / times.t1());
    double inversion = of.protocol().inversionTime();
    double recovered =
        inversion > 0 ? Math.abs(1 - 2 * Math.exp(-inversion / times.t1()) + left) : 1 - left;
    return recovered * Math.exp(-echo / times.t2() - mixing / times.t1());
  }

  /** In radians; a right angle where no header gives it. */
  private double flipAngle(Acquisition of) {
    double degrees =
        of.protocol().flipAngle() > 0 ? of.protocol().flipAngle() : scan.protocol().flipAngle();
    return Math.toRadians(degrees > 0 ? degrees : 90);
  }

  private boolean isPulseAcquire(Acquisition of) {
    return of.sequence().or(scan::sequence).equals(Optional.of(PulseSequence.FID));
  }
}
