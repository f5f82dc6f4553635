package org.fidmap.mapping.derived;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.mapping.Derived;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.Role;
import org.fidmap.mapping.VoxelFit;
import org.fidmap.mapping.setup.ConcentrationInputs;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/** Adds the derived values that need no covariance, once every voxel has its last fit. */
public final class DerivedMaps {
  private DerivedMaps() {}

  /**
   * Gives a multiplet its sum also where a blind fit found it as one line, scales to the water
   * reference, and adds what each voxel holds. Returns what the user must know of all derived maps.
   */
  public static Notes complete(FitSetup setup, List<VoxelFit> store, Parallel parallel) {
    Set<String> multiplets = new HashSet<>();
    Set<String> quantities = new HashSet<>();
    for (VoxelFit fit : store) {
      for (Derived value : fit.derived()) {
        quantities.add(value.quantity());
        if (value.quantity().equals(Quantities.SUM)) {
          multiplets.add(value.name());
        }
      }
    }
    Optional<WaterScale> scale = setup.inputs().water().map(water -> new WaterScale(setup, water));
    VoxelFractions fractions =
        new VoxelFractions(setup.scan().grid(), setup.inputs().concentration().fractions());
    if (scale.isPresent()
        || fractions.areKnown()
        || (!multiplets.isEmpty() && setup.inputs().prior().isEmpty())) {
      parallel.forEachWithWorker(
          "Deriving maps",
          store.size(),
          () -> {
            Quantities names = new Quantities(setup);
            return cell -> {
              VoxelFit fit = store.get(cell);
              List<Derived> derived = completed(fit, cell, multiplets, names, scale);
              derived.addAll(fractions.of(cell));
              store.set(
                  cell,
                  new VoxelFit(fit.status(), fit.reason(), fit.measures(), fit.lines(), derived));
            };
          });
    }
    return notes(setup, quantities).plus(concentrationNotes(setup, scale, store));
  }

  private static Notes concentrationNotes(
      FitSetup setup, Optional<WaterScale> scale, List<VoxelFit> store) {
    if (scale.isPresent() && setup.acquisition().nucleus().equals("1H")) {
      Acquisition water = setup.inputs().water().orElseThrow().acquisition();
      return scale.get().notes().plus(ConcentrationChecks.of(store, setup.acquisition(), water));
    }
    return setup.inputs().concentration().equals(ConcentrationInputs.NONE)
        ? Notes.NONE
        : Notes.NONE.warning(
            "Tissue maps and relaxation times gave no concentrations, which need a 1H scan with --water-reference.");
  }

  private static List<Derived> completed(
      VoxelFit fit,
      int cell,
      Set<String> multiplets,
      Quantities names,
      Optional<WaterScale> scale) {
    List<Derived> derived = new ArrayList<>(fit.derived());
    if (fit.lines().isEmpty()) {
      return derived;
    }
    Map<String, Derived> totals = new LinkedHashMap<>();
    for (Derived value : derived) {
      if (value.quantity().equals(Quantities.SUM)) {
        totals.put(value.name(), value);
      }
    }
    for (NamedLine line : fit.lines()) {
      String name = names.multiplet(line.name());
      Derived alone =
          new Derived(Quantities.SUM, name, line.line().amplitude(), line.fit().sd().amplitude());
      if (line.role() != Role.BASELINE
          && totals.putIfAbsent(name, alone) == null
          && multiplets.contains(name)) {
        derived.add(alone);
      }
    }
    if (scale.isPresent()) {
      derived.addAll(scale.get().scale(cell, totals.values(), fit.derived()));
    }
    return derived;
  }

  private static Notes notes(FitSetup setup, Set<String> quantities) {
    Notes notes = Notes.NONE;
    Optional<String> reference = Quantities.reference(setup);
    if (reference.isPresent()) {
      notes =
          quantities.contains(Quantities.RATIO)
              ? notes.step(
                  "Ratios to "
                      + reference.get()
                      + " are of amplitudes at t = 0, with no correction for saturation, relaxation or the number of nuclei.")
              : notes.warning(
                  "There are no ratios, since no voxel has both a clear "
                      + reference.get()
                      + " and another line; lines.csv lists the names.");
    }
    if (quantities.contains(Acidity.PH)) {
      notes = notes.step(Acidity.of(setup).orElseThrow().assumptions());
    }
    return notes;
  }
}
