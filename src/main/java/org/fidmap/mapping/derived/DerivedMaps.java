package org.fidmap.mapping.derived;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fidmap.mapping.result.Derived;
import org.fidmap.mapping.result.NamedLine;
import org.fidmap.mapping.result.Role;
import org.fidmap.mapping.result.VoxelFit;
import org.fidmap.mapping.setup.FitSetup;
import org.fidmap.scan.Notes;
import org.fidmap.scan.Parallel;

/** Adds the derived values that need no covariance, once every voxel has its last fit. */
public final class DerivedMaps {
  private DerivedMaps() {}

  /**
   * Gives a multiplet its sum also where a blind fit found it as one line, and scales to the water
   * reference. Returns what the user must know of all derived maps.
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
    if (setup.inputs().water().isPresent()
        || (!multiplets.isEmpty() && setup.inputs().prior().isEmpty())) {
      parallel.forEachWithWorker(
          "Deriving maps",
          store.size(),
          () -> {
            Quantities names = new Quantities(setup);
            Optional<WaterScale> scale =
                setup.inputs().water().map(water -> new WaterScale(setup, water));
            return cell ->
                store.set(cell, completed(store.get(cell), cell, multiplets, names, scale));
          });
    }
    return notes(setup, quantities);
  }

  private static VoxelFit completed(
      VoxelFit fit,
      int cell,
      Set<String> multiplets,
      Quantities names,
      Optional<WaterScale> scale) {
    if (fit.lines().isEmpty()) {
      return fit;
    }
    List<Derived> derived = new ArrayList<>(fit.derived());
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
      derived.addAll(scale.get().scale(cell, List.copyOf(totals.values())));
    }
    return new VoxelFit(fit.status(), fit.reason(), fit.measures(), fit.lines(), derived);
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
    if (setup.inputs().water().isPresent() && setup.acquisition().nucleus().equals("1H")) {
      notes = notes.step(WaterScale.assumptions(setup.settings()));
    }
    return notes;
  }
}
