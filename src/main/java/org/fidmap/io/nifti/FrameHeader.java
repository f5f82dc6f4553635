package org.fidmap.io.nifti;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fidmap.scan.TechnicalWords;
import org.jspecify.annotations.Nullable;

/** NIfTI-MRS's {@code dim_N_header}: the JSON of the keys that have a value for each frame. */
public final class FrameHeader {
  /** The standard's keys that describe the experiment. */
  private static final Set<String> STANDARD =
      Set.of(
          "EchoTime",
          "RepetitionTime",
          "InversionTime",
          "MixingTime",
          "AcquisitionStartTime",
          "ExcitationFlipAngle",
          "TxOffset",
          "WaterSuppressed",
          "WaterSuppressionType",
          "SequenceTriggered",
          "SequenceName",
          "EditCondition");

  /** These came after the version that is written, in which they count as a user's keys. */
  private static final Set<String> NEWER = Set.of("RxOffset", "SpecFreqChemShift");

  /**
   * Keys about the patient, the site or the bookkeeping, which neither matter nor may be copied.
   */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)(patient|institution|device|manufacturer|conversion|original|processing|protocol).*"
              + "|.*(stamp|date|uid|acquisition.?time|scan.?time|clock).*");

  /** Keys that only count the frames, or that averaging is meant to cancel. */
  private static final Pattern COUNTERS =
      Pattern.compile(
          "(?i)(dynamic|repetition|transient|average|acquisition|scan|frame)?.?(index|number|counter)|phase.?cycl.*");

  private static final String VALUE = "Value";
  private static final String DESCRIPTION = "Description";

  private FrameHeader() {}

  /**
   * The header in the standard's form and with no text that could name a patient: other words than
   * technical ones give way to numbered labels. Empty if nothing is left.
   */
  public static String cleaned(String json, int frames) {
    JsonObject clean = new JsonObject();
    for (Map.Entry<String, JsonElement> entry : parse(json).entrySet()) {
      String key = entry.getKey();
      JsonObject described =
          entry.getValue() instanceof JsonObject object ? object : new JsonObject();
      JsonElement values =
          values(described.has(VALUE) ? described.get(VALUE) : entry.getValue(), frames);
      if (values == null || BOOKKEEPING.matcher(key.replaceFirst("^private_", "")).matches()) {
        continue;
      }
      if (STANDARD.contains(key)) {
        clean.add(key, values);
        continue;
      }
      // A private key may tell frames apart, but its values are the owner's secret.
      boolean secret = key.startsWith("private_");
      JsonObject own = new JsonObject();
      own.add(VALUE, secret && values instanceof JsonArray list ? labelled(list, true) : values);
      String words =
          described.get(DESCRIPTION) instanceof JsonPrimitive text ? text.getAsString() : "";
      own.addProperty(DESCRIPTION, TechnicalWords.areAllOf(words) ? words : "");
      boolean named =
          NEWER.contains(key) || COUNTERS.matcher(key).matches() || TechnicalWords.areAllOf(key);
      clean.add(named ? key : "Condition" + (clean.size() + 1), own);
    }
    return clean.size() == 0 ? "" : clean.toString();
  }

  /** The keys of a cleaned header that make its frames more than repeats. */
  public static List<String> contrasts(String cleaned) {
    List<String> keys = new ArrayList<>();
    for (Map.Entry<String, JsonElement> entry : parse(cleaned).entrySet()) {
      String key = entry.getKey();
      JsonElement values =
          STANDARD.contains(key) ? entry.getValue() : entry.getValue().getAsJsonObject().get(VALUE);
      boolean varies =
          values instanceof JsonArray list
              ? list.asList().stream().anyMatch(value -> !value.equals(list.get(0)))
              : values.getAsJsonObject().get("increment").getAsDouble() != 0;
      if (varies && !COUNTERS.matcher(key).matches()) {
        keys.add(key);
      }
    }
    return keys;
  }

  static JsonObject parse(String json) {
    return json.startsWith("{") ? JsonParser.parseString(json).getAsJsonObject() : new JsonObject();
  }

  /** A list with a value for each frame, or a start and an increment; null for anything else. */
  private static @Nullable JsonElement values(JsonElement given, int frames) {
    if (given instanceof JsonArray list && !list.isEmpty()) {
      JsonArray sized = new JsonArray();
      for (int frame = 0; frame < frames; frame++) {
        sized.add(frame < list.size() ? list.get(frame) : null);
      }
      return labelled(sized, false);
    }
    if (given instanceof JsonObject series
        && isNumber(series.get("start"))
        && isNumber(series.get("increment"))) {
      JsonObject steps = new JsonObject();
      steps.add("start", series.get("start"));
      steps.add("increment", series.get("increment"));
      return steps;
    }
    return null;
  }

  /** The list as it is if all of it is safe, else with one label for each distinct value. */
  private static JsonArray labelled(JsonArray list, boolean always) {
    if (!always && isSafe(list)) {
      return list;
    }
    Map<JsonElement, String> labels = new HashMap<>();
    JsonArray result = new JsonArray();
    for (JsonElement value : list) {
      labels.putIfAbsent(value, "condition " + (labels.size() + 1));
      result.add(labels.get(value));
    }
    return result;
  }

  private static boolean isSafe(JsonElement value) {
    if (value instanceof JsonArray list) {
      return list.asList().stream().allMatch(FrameHeader::isSafe);
    }
    return value instanceof JsonPrimitive plain
        ? !plain.isString() || TechnicalWords.areAllOf(plain.getAsString())
        : value.isJsonNull();
  }

  private static boolean isNumber(@Nullable JsonElement value) {
    return value instanceof JsonPrimitive plain && plain.isNumber();
  }
}
