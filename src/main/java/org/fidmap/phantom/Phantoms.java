package org.fidmap.phantom;

import org.fidmap.option.Settings;
import org.fidmap.option.SimulateOptions;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;

/** Makes the phantom that {@link SimulateOptions} describe. */
public final class Phantoms {
  private static final double FIELD_OF_VIEW_MM = 200;
  private static final double THICKEST_SLICE_MM = 15;
  private static final double THICKEST_SLAB_MM = 120;

  private Phantoms() {}

  public static Phantom of(Settings settings) {
    int tissuePoints = settings.find(SimulateOptions.POINTS).orElse(Tissue.USUAL_POINTS);
    Design design =
        switch (settings.get(SimulateOptions.PHANTOM)) {
          case "muscle" -> new Muscle();
          case "pyruvate" -> new Pyruvate();
          case "paper" -> new PaperLines();
          case "tissue" -> new Tissue(tissuePoints, false);
          case "tissue-water" -> new Tissue(tissuePoints, true);
          default -> new Brain();
        };
    return new Phantom(
        design,
        settings.find(SimulateOptions.POINTS).orElse(design.usualPoints()),
        centredGrid(settings.get(SimulateOptions.SIZE), settings.get(SimulateOptions.SLICES)),
        settings.get(SimulateOptions.FRAMES),
        settings.get(SimulateOptions.NOISE),
        settings.get(SimulateOptions.SEED));
  }

  private static Grid centredGrid(int size, int slices) {
    double edge = FIELD_OF_VIEW_MM / size;
    double thickness = Math.min(THICKEST_SLICE_MM, THICKEST_SLAB_MM / slices);
    double first = edge * (1 - size) / 2;
    double lowest = thickness * (1 - slices) / 2;
    Affine affine = new Affine(edge, 0, 0, first, 0, edge, 0, first, 0, 0, thickness, lowest);
    return new Grid(size, size, slices, affine, true);
  }
}
