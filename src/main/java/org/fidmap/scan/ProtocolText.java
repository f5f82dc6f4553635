package org.fidmap.scan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fidmap.text.Numbers;

/** A protocol as the keys that results and scan TIFFs store. What is unknown has no key. */
public final class ProtocolText {
  private static final String SEQUENCE = "sequence";
  private static final String MIXING_TIME = "mixing_time_s";
  private static final String NAME = "sequence_name";
  private static final String FLIP_ANGLE = "flip_angle_deg";
  private static final String INVERSION_TIME = "inversion_time_s";
  private static final String AVERAGES = "averages";
  private static final String APODISATION = "apodisation";
  private static final String LORENTZIAN = "apodisation_lorentzian_hz";
  private static final String GAUSSIAN = "apodisation_gaussian_hz";

  private ProtocolText() {}

  public static Map<String, String> of(Protocol protocol) {
    Map<String, String> texts = new LinkedHashMap<>();
    protocol.sequence().ifPresent(sequence -> texts.put(SEQUENCE, sequence.label()));
    if (!protocol.name().isEmpty()) {
      texts.put(NAME, protocol.name());
    }
    put(texts, MIXING_TIME, protocol.mixingTime());
    put(texts, INVERSION_TIME, protocol.inversionTime());
    put(texts, FLIP_ANGLE, protocol.flipAngle());
    protocol.averages().ifPresent(count -> texts.put(AVERAGES, Integer.toString(count)));
    if (protocol.apodisation().isPresent()) {
      Apodisation window = protocol.apodisation().get();
      texts.put(APODISATION, window.shape());
      put(texts, LORENTZIAN, window.lorentzianHz());
      put(texts, GAUSSIAN, window.gaussianHz());
    }
    return texts;
  }

  public static boolean isNumber(String key) {
    return !key.equals(SEQUENCE) && !key.equals(NAME) && !key.equals(APODISATION);
  }

  /** Other keys are passed over. */
  public static Protocol parse(Map<String, String> texts) {
    return new Protocol(
        PulseSequence.ofLabel(texts.getOrDefault(SEQUENCE, "")),
        number(texts, MIXING_TIME),
        Protocol.averages(number(texts, AVERAGES)),
        Optional.ofNullable(texts.get(APODISATION))
            .map(
                shape ->
                    new Apodisation(shape, number(texts, LORENTZIAN), number(texts, GAUSSIAN))),
        texts.getOrDefault(NAME, ""),
        number(texts, FLIP_ANGLE),
        number(texts, INVERSION_TIME));
  }

  private static void put(Map<String, String> texts, String key, double value) {
    if (Double.isFinite(value)) {
      texts.put(key, Double.toString(value));
    }
  }

  private static double number(Map<String, String> texts, String key) {
    return Numbers.parse(texts.getOrDefault(key, "")).orElse(Double.NaN);
  }
}
