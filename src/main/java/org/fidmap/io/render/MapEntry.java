package org.fidmap.io.render;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One map that a result offers. Its values are made when asked for.
 *
 * @param key the quantity's name in result files and macros, such as {@code fwhm_hz}
 * @param quantity the same in a user's words
 */
public record MapEntry(Subject subject, String key, String quantity, Supplier<ParameterMap> map) {
  /**
   * What some maps are of: a line, a derived value or the voxel as a whole.
   *
   * @param name its name in macros, such as {@code GATP2} or {@code NAA/Cr ratio}
   * @param label its name in lists, which says so if a line is one member of a multiplet
   * @param main whether it is among the few that are shown first
   * @param size the amplitude or derived value, by which uncertainty is judged; null for the voxel
   * @param sd its CRLB
   */
  public record Subject(
      String name,
      String label,
      boolean isLine,
      boolean main,
      @Nullable Supplier<ParameterMap> size,
      @Nullable Supplier<ParameterMap> sd) {}
}
