package org.fidmap.option;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fidmap.signal.InputException;

/** Which molecules a scan is fitted with. */
public final class BasisOptions {
  /** The built-in molecules, where the data support them. */
  public static final String AUTO = "auto";

  /** Free lines only. A settings file of format 1 means this. */
  public static final String NONE = "none";

  private static final List<String> WORDS = List.of(AUTO, NONE);

  /** Its value is {@link #AUTO}, {@link #NONE} or a path. */
  public static final Option<String> BASIS =
      new Option<>(
          "basis",
          "Basis",
          "The molecules to fit: auto uses the built-in ones for 1H, 31P, 2H or 13C if the data support them, none fits free lines, and anything else names an LCModel .BASIS, an Osprey .mat, or a folder of FSL-MRS or jMRUI files.",
          Option.Kind.FILE,
          AUTO,
          "",
          WORDS,
          text ->
              WORDS.contains(text.toLowerCase(Locale.ROOT)) ? text.toLowerCase(Locale.ROOT) : text);

  public static final List<Option<?>> ALL = List.of(BASIS);

  private BasisOptions() {}

  /**
   * The path that the settings give as their basis, if they give one.
   *
   * @throws InputException if they also give a prior
   */
  public static Optional<String> file(Settings settings) {
    Optional<String> file = settings.find(BASIS).filter(BASIS::namesFile);
    if (file.isPresent() && settings.find(PriorOptions.PRIOR).isPresent()) {
      throw new InputException("--basis and --prior both say what to fit; give only one of them");
    }
    return file;
  }
}
