package org.fidmap.option;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fidmap.signal.InputException;

/** Prior knowledge, ties and derived maps. */
public final class PriorOptions {
  /** The tables that come with the program. Such a name wins over a file's. */
  public static final List<String> SHIPPED =
      List.of("1h-brain-long-te", "31p-brain", "31p-muscle", "31p-heart", "2h", "13c-pyruvate");

  public static final Option<String> PRIOR =
      Option.text(
              "prior",
              "Prior knowledge",
              "A prior-knowledge table in the CSV layout of pyAMARES, or one of "
                  + String.join(", ", SHIPPED)
                  + ".",
              Option.Kind.FILE)
          .offering(SHIPPED);
  public static final Option<Boolean> NO_EXTRA_LINES =
      Option.flag(
          "no-extra-lines", "No extra lines", "Do not search for lines that the prior lacks.");
  public static final Option<Boolean> TIE_GAMMA =
      Option.flag(
          "tie-gamma", "Tie gamma", "Give a voxel's metabolite lines one Gaussian decay, gamma.");
  public static final Option<String> TIE_PHASE =
      Option.choice(
          "tie-phase",
          "Tie phase",
          "Give a voxel's metabolite lines one phase (zero), or one that grows with frequency (first). none leaves only the prior's ties.",
          "none",
          "zero",
          "first");
  public static final Option<String> RATIO_TO =
      Option.text(
          "ratio-to",
          "Ratios to",
          "Map each line's ratio to this line or multiplet, such as Cr or GATP, or to a sum, such as PCr+Pi.",
          Option.Kind.TEXT);
  public static final Option<Double> WATER_MM =
      Option.number(
          "water-mm",
          "Tissue water (mM)",
          "The concentration of visible water, for scaling to a water reference. The default is white matter's.",
          "35880",
          1e-6,
          60000);
  public static final Option<Double> RELAXATION_FACTOR =
      Option.number(
          "relaxation-factor",
          "Relaxation factor",
          "The share of the water's signal that relaxation leaves, over the metabolites' share. It multiplies concentrations.",
          "1",
          1e-6,
          1e6);
  public static final Option<Map<String, Double>> PROTONS =
      new Option<>(
          "protons",
          "Protons a line",
          "The number of protons behind each line or multiplet that is to get a concentration.",
          Option.Kind.TEXT,
          "NAA:3,Cr:3,Cho:9,Lac:3",
          "name:number, with commas between them",
          List.of(),
          PriorOptions::protons);
  public static final Option<Double> PH_PK =
      Option.number(
          "ph-pk", "pK of Pi", "The pK of inorganic phosphate, for the pH map.", "6.75", 0, 14);
  public static final Option<Double> PH_ACID_PPM =
      Option.number(
          "ph-acid-ppm",
          "Acid Pi (ppm)",
          "The shift of the acid form of Pi from PCr.",
          "3.27",
          0,
          4.5);
  public static final Option<Double> PH_BASE_PPM =
      Option.number(
          "ph-base-ppm",
          "Basic Pi (ppm)",
          "The shift of the basic form of Pi from PCr.",
          "5.69",
          5,
          10);

  public static final List<Option<?>> ALL =
      List.of(
          PRIOR,
          NO_EXTRA_LINES,
          TIE_GAMMA,
          TIE_PHASE,
          RATIO_TO,
          WATER_MM,
          RELAXATION_FACTOR,
          PROTONS,
          PH_PK,
          PH_ACID_PPM,
          PH_BASE_PPM);

  private PriorOptions() {}

  /** Whether a value of {@link #PRIOR} names a shipped table, in any case. */
  public static boolean isShipped(String prior) {
    return SHIPPED.contains(prior.toLowerCase(Locale.ROOT));
  }

  private static Map<String, Double> protons(String text) {
    Map<String, Double> counts = new LinkedHashMap<>();
    for (String entry : text.split("[,;]", -1)) {
      int colon = entry.lastIndexOf(':');
      String count = entry.substring(colon + 1).strip();
      if (colon < 1 || !count.matches("[1-9][0-9]?")) {
        throw new InputException(
            "'" + entry + "' is not a name, a colon and a number of protons, as NAA:3 is");
      }
      counts.put(entry.substring(0, colon).strip(), Double.valueOf(count));
    }
    return Collections.unmodifiableMap(counts);
  }
}
