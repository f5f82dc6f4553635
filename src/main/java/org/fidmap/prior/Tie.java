package org.fidmap.prior;

/**
 * A value given as a multiple of another line's, plus offsets.
 *
 * @param line the other line's place in the table
 * @param offset in the row's own unit
 * @param foreignOffset in Hz for a shift and in ppm for a width, since those depend on the field
 */
record Tie(int line, double factor, double offset, double foreignOffset) {
  /** Both offsets together, in the row's own unit. */
  double offsetAt(Quantity quantity, double mhz) {
    return offset + (quantity == Quantity.SHIFT ? foreignOffset / mhz : foreignOffset * mhz);
  }
}
