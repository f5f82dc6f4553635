package org.fidmap.mapping.setup;

/**
 * The shares of a voxel's volume that are grey matter, white matter and CSF. They add up to less
 * than 1 where it also holds something else, or reaches beyond the anatomy.
 */
public record TissueFractions(double grey, double white, double csf) {
  public double tissue() {
    return grey + white;
  }

  public double total() {
    return tissue() + csf;
  }
}
