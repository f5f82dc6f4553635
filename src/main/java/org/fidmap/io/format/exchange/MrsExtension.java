package org.fidmap.io.format.exchange;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.fidmap.io.format.header.HeaderKeys;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.signal.InputException;
import org.fidmap.text.TextDecoding;

/**
 * Reads the JSON of NIfTI-MRS. The keys of nested objects are joined with a slash. The header of a
 * dimension is also kept whole, as JSON.
 */
final class MrsExtension {
  private MrsExtension() {}

  static HeaderKeys parse(byte[] content) {
    HeaderKeys header = new HeaderKeys();
    String text = TextDecoding.decode(content);
    try (JsonReader json = new JsonReader(new StringReader(text))) {
      // Python writes NaN, which strict JSON forbids.
      json.setLenient(true);
      if (json.peek() != JsonToken.BEGIN_OBJECT) {
        throw new IOException("not an object");
      }
      read(json, "", 0, header);
      if (text.contains("_header")) {
        JsonObject root = JsonParser.parseString(text).getAsJsonObject();
        for (String key : List.of("dim_5_header", "dim_6_header", "dim_7_header")) {
          header.replace(key, root.has(key) ? root.get(key).toString() : "");
        }
      }
    } catch (IOException | NumberFormatException | JsonParseException e) {
      throw new InputException("the NIfTI-MRS header is not valid JSON" + SizeLimits.REMEDY, e);
    }
    return header;
  }

  private static void read(JsonReader json, String key, int depth, HeaderKeys header)
      throws IOException {
    if (depth > SizeLimits.NESTING) {
      throw SizeLimits.nestedTooDeeply();
    }
    switch (json.peek()) {
      case BEGIN_OBJECT -> {
        json.beginObject();
        while (json.hasNext()) {
          read(json, (depth == 0 ? "" : key + "/") + json.nextName(), depth + 1, header);
        }
        json.endObject();
      }
      case BEGIN_ARRAY -> {
        json.beginArray();
        while (json.hasNext()) {
          read(json, key, depth + 1, header);
        }
        json.endArray();
      }
      case STRING, NUMBER -> header.add(key, json.nextString());
      case BOOLEAN -> header.add(key, Boolean.toString(json.nextBoolean()));
      default -> json.nextNull();
    }
  }
}
