package org.fidmap.phantom;

/**
 * A point of a phantom. Each coordinate runs from -1 to 1 across the grid, towards the right, the
 * front and the top.
 *
 * @param time 0 in the first frame, 1 in the last
 */
record Place(double x, double y, double z, double time) {
  /** The distance from the centre of an ellipsoid with these half axes: 1 on its surface. */
  double radius(double halfX, double halfY, double halfZ) {
    double a = x / halfX;
    double b = y / halfY;
    double c = z / halfZ;
    return Math.sqrt(a * a + b * b + c * c);
  }

  /** This place, seen from another origin in the plane. */
  Place from(double originX, double originY) {
    return new Place(x - originX, y - originY, z, time);
  }
}
