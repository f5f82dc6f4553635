package org.fidmap.fiji.view.map;

import java.util.function.Supplier;
import org.fidmap.io.render.ParameterMap;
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
   * @param size the amplitude or derived value, by which uncertainty is judged; null for the voxel
   * @param sd its standard deviation
   */
  public record Subject(
      String name,
      boolean isLine,
      @Nullable Supplier<ParameterMap> size,
      @Nullable Supplier<ParameterMap> sd) {}
}
