package org.fidmap.prior;

import org.jspecify.annotations.Nullable;

/**
 * What a table says of one quantity of one line.
 *
 * @param start unused where there is a tie
 * @param boundsPlace the row and column of the bounds, for messages
 */
record Cell(double start, @Nullable Tie tie, Range bounds, String boundsPlace) {}
