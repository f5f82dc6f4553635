package org.fidmap.scan;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells text that only describes an experiment from text that might name a patient. No list of
 * names could do that, so this is a list of the words that may pass.
 */
public final class TechnicalWords {
  private static final int LONGEST_TEXT = 200;

  /** Words end at a mark, at a digit, and where a capital follows two small letters. */
  private static final Pattern BREAK = Pattern.compile("[^\\p{L}]+|(?<=[a-z]{2})(?=[A-Z])");

  /** Dates and patient numbers. */
  private static final Pattern IDENTIFIER = Pattern.compile("\\d{5}|\\d+[-./]\\d+[-./]\\d|[^ -~]");

  private static final Set<String> WORDS =
      Set.copyOf(
          Arrays.asList(
              """
              svs csi mrs mrsi se st fid fidcsi csifid press prime steam slaser slsr slasr semi laser special isis
              spuls pul zg zgig zgpg zgpr single mega mpress mslaser hermes hercules eja dkd epsi spiral ute
              edit edited editing on off sum diff difference gaba gsh lac mm naa cr cho metab metabolite
              water reference ref signal signals suppressed unsuppressed suppression control label tag
              row rows frame frames trace traces transient transients block blocks array step steps imagej j
              coil coils channel channels dynamic dynamics repeat repeats repetition average averages
              echo time times te tr ti tm mixing inversion inv recovery saturation delay duration start
              flip angle excitation pulse offset frequency freq phase cycle cycling amplitude power
              bval bvals bvalue bvalues bvec bvecs value values vector diffusion weighting gradient
              direction strength delta big small condition conditions increment incremented evolution
              acquisition index number dimension indirect variable user defined short long
              hz ppm ms us deg degrees seconds two three four the of for and in with per each
              """
                  .split("\\s+", -1)));

  private TechnicalWords() {}

  /** Whether the text holds only these words, single letters and short numbers. */
  public static boolean areAllOf(String text) {
    return text.isEmpty()
        || (text.length() <= LONGEST_TEXT
            && !IDENTIFIER.matcher(text).find()
            && BREAK
                .splitAsStream(text)
                .allMatch(
                    word -> word.length() <= 1 || WORDS.contains(word.toLowerCase(Locale.ROOT))));
  }
}
