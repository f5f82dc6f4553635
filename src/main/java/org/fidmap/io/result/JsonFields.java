package org.fidmap.io.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fidmap.signal.InputException;

/** The fields of a JSON object. One that is missing or of the wrong kind is named in the error. */
record JsonFields(JsonObject json) {
  JsonFields object(String key) {
    if (field(key) instanceof JsonObject object) {
      return new JsonFields(object);
    }
    throw wrong(key, "a set of named values");
  }

  /** Any single value as text; empty for null. */
  String text(String key) {
    return text(key, field(key));
  }

  /** NaN for null. */
  double number(String key) {
    return number(key, text(key));
  }

  int count(String key) {
    double value = number(key);
    if (!(value >= 1 && value == (int) value)) {
      throw wrong(key, "a whole number above 0");
    }
    return (int) value;
  }

  List<String> texts(String key) {
    if (!(field(key) instanceof JsonArray array)) {
      throw wrong(key, "a list");
    }
    List<String> texts = new ArrayList<>();
    for (JsonElement element : array) {
      texts.add(text(key, element));
    }
    return texts;
  }

  double[] numbers(String key, int count) {
    List<String> texts = texts(key);
    if (texts.size() != count) {
      throw wrong(key, "a list of " + count + " numbers");
    }
    return texts.stream().mapToDouble(text -> number(key, text)).toArray();
  }

  Map<String, String> allTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String key : json.keySet()) {
      texts.put(key, text(key));
    }
    return texts;
  }

  private JsonElement field(String key) {
    JsonElement element = json.get(key);
    if (element == null) {
      throw new InputException("\"" + key + "\" is missing");
    }
    return element;
  }

  private static String text(String key, JsonElement element) {
    if (element.isJsonNull()) {
      return "";
    }
    if (!element.isJsonPrimitive()) {
      throw wrong(key, "a single value");
    }
    return element.getAsString();
  }

  private static double number(String key, String text) {
    try {
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InputException("\"" + key + "\" should be a number, not " + text, e);
    }
  }

  private static InputException wrong(String key, String kind) {
    return new InputException("\"" + key + "\" should be " + kind);
  }
}
