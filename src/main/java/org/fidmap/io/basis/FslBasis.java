package org.fidmap.io.basis;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.Numbers;
import org.fidmap.text.TextDecoding;
import org.jspecify.annotations.Nullable;

/** FSL-MRS's folder of JSON files. */
final class FslBasis extends FolderBasis {
  /** A file may also hold the pulses that it was simulated with. */
  private static final long LARGEST_FILE = 32 << 20;

  FslBasis() {
    super("FSL-MRS");
  }

  /**
   * The FID may follow a long description of the sequence. A damaged file must not be passed by.
   */
  @Override
  public boolean recognises(String name, String head) {
    return name.endsWith(".json")
        && (head.isBlank()
            || head.contains("\"basis")
            || head.contains("\"seq\"")
            || head.contains("\"spinsys\""));
  }

  @Override
  Member read(Path file) throws IOException {
    try {
      if (Files.size(file) > LARGEST_FILE) {
        throw new JsonParseException("too large");
      }
      JsonElement root = JsonParser.parseString(TextDecoding.decode(Files.readAllBytes(file)));
      if (!(root instanceof JsonObject all && all.get("basis") instanceof JsonObject basis)) {
        throw new InputException("it has no \"basis\"");
      }
      double[] real = numbers(basis, "basis_re");
      double[] imaginary = numbers(basis, "basis_im");
      double dwell = number(basis.get("basis_dwell"), "basis_dwell");
      if (real.length != imaginary.length || !(dwell > 0)) {
        throw new InputException(
            "basis_re and basis_im differ in length, or basis_dwell is not positive");
      }
      return new Member(
          new Fid(new TimeAxis(real.length, dwell, 0), real, imaginary),
          number(basis.get("basis_centre"), "basis_centre"),
          basis.get("basis_nucleus") instanceof JsonPrimitive named ? named.getAsString() : "1H");
    } catch (JsonParseException e) {
      throw faulty(file, "the JSON is broken or too large", e);
    } catch (InputException e) {
      throw faulty(file, String.valueOf(e.getMessage()), e);
    }
  }

  private static InputException faulty(Path file, String cause, RuntimeException e) {
    return new InputException(
        BasisFiles.name(file) + ": " + cause + "; export it again, or take it out of the folder",
        e);
  }

  private static double[] numbers(JsonObject basis, String key) {
    if (!(basis.get(key) instanceof JsonArray array)) {
      throw new InputException("it has no " + key);
    }
    double[] values = new double[array.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(array.get(i), key);
    }
    return values;
  }

  private static double number(@Nullable JsonElement value, String key) {
    return Numbers.parse(value instanceof JsonPrimitive text ? text.getAsString() : "")
        .orElseThrow(() -> new InputException(key + " is missing or not a number"));
  }
}
