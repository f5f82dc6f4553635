package org.fidmap.phantom;

/**
 * The anatomy of the tissue phantom at one place. Shares run from 0 to 1.
 *
 * @param depth 1 on the skin, 0 at the centre of the head
 * @param csf the share of the voxel that is CSF
 * @param grey the share of the tissue that is grey matter
 * @param lesion how far the tissue has become a glioma
 * @param iron whether the voxel lies in the deep nuclei, whose iron shortens T2
 */
record Head(double depth, double csf, double grey, double lesion, boolean iron) {
  private static final double SKULL = 0.84;

  static Head at(Place place) {
    double depth = place.radius(0.84, 0.96, 1.6);
    double folds = 0.1 * Math.cos(7 * Math.atan2(place.y(), place.x()));
    double nuclei =
        Math.min(blob(place, 0.33, 0.2, 0.16, 0.24), blob(place, -0.33, 0.2, 0.16, 0.24));
    double ventricles = Math.min(blob(place, 0.1, 0, 0.1, 0.3), blob(place, -0.1, 0, 0.1, 0.3));
    return new Head(
        depth,
        0.04 + 0.6 * inside(ventricles, 0.15),
        Math.max(1 - inside(depth / SKULL + 0.25 + folds, 0.08), inside(nuclei, 0.1)),
        inside(blob(place, -0.34, -0.32, 0.22, 0.2), 0.1),
        nuclei < 1);
  }

  boolean isBrain() {
    return depth <= SKULL;
  }

  boolean isScalp() {
    return depth > SKULL && depth <= 1;
  }

  /**
   * The share of the scalp's lipid that reaches this voxel, as a point spread carries it inwards.
   */
  double scalpSignal() {
    return isBrain() ? 0.15 * Math.exp((depth - SKULL) / 0.08) : 1;
  }

  /** A property of the tissue, from its values in white matter, grey matter and the lesion. */
  double mixed(double inWhite, double inGrey, double inLesion) {
    return (1 - lesion) * (inWhite + grey * (inGrey - inWhite)) + lesion * inLesion;
  }

  private static double blob(Place place, double x, double y, double halfX, double halfY) {
    return place.from(x, y).radius(halfX, halfY, 0.6);
  }

  /** 1 well within a radius of 1 and 0 well beyond it, as partial volumes blur an edge. */
  private static double inside(double radius, double blur) {
    return 1 / (1 + Math.exp((radius - 1) / blur));
  }
}
