package org.fidmap.preprocess;

import org.fidmap.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * A scan that is ready to fit.
 *
 * @param scan its notes say what was done; the extra axes that remain are fitted as frames
 * @param water its water reference on the same grid, with one frame
 */
public record Prepared(Scan scan, @Nullable Scan water) {}
