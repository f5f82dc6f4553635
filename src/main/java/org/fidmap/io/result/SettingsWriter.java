package org.fidmap.io.result;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Grid;
import org.fidmap.scan.ProtocolText;

/** Writes settings.json. */
final class SettingsWriter {
  private SettingsWriter() {}

  static byte[] bytes(RunRecord run) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject();
      json.name("format_version").value(SettingsFile.FORMAT);
      json.name("program").value("FIDMap");
      json.name("program_version").value(run.version());
      json.name("input").beginObject();
      json.name("name").value(run.origin().name());
      json.name("path").value(run.origin().path());
      json.name("checksum").value(run.origin().checksum());
      json.endObject();
      options(json.name("options"), run.settings());
      json.name("file_checksums").beginObject();
      for (Map.Entry<String, String> file : run.fileChecksums().entrySet()) {
        json.name(file.getKey()).value(file.getValue());
      }
      json.endObject();
      sentences(json.name("steps"), run.notes().steps());
      sentences(json.name("warnings"), run.notes().warnings());
      acquisition(json.name("acquisition"), run.acquisition());
      grid(json.name("grid"), run.grid(), run.frames());
      json.endObject();
    }
    return (text + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static void options(JsonWriter json, Settings settings) throws IOException {
    json.beginObject();
    for (Option<?> option : Options.RECORDED) {
      json.name(option.key());
      Object value = settings.find(option).orElse(null);
      if (value == null) {
        json.nullValue();
      } else if (value instanceof Boolean flag) {
        json.value(flag);
      } else if (value instanceof Number number) {
        json.value(number);
      } else {
        json.value(value instanceof String word ? word : settings.text(option));
      }
    }
    json.endObject();
  }

  private static void sentences(JsonWriter json, List<String> sentences) throws IOException {
    json.beginArray();
    for (String sentence : sentences) {
      json.value(sentence);
    }
    json.endArray();
  }

  private static void acquisition(JsonWriter json, Acquisition acquisition) throws IOException {
    json.beginObject();
    json.name("nucleus").value(acquisition.nucleus());
    json.name("mhz").value(acquisition.mhz());
    json.name("centre_ppm").value(acquisition.centrePpm());
    json.name("points").value(acquisition.axis().points());
    json.name("dwell_s").value(acquisition.axis().dwell());
    json.name("dead_time_s").value(acquisition.axis().start());
    numberOrNull(json.name("echo_time_s"), acquisition.echoTime());
    numberOrNull(json.name("repetition_time_s"), acquisition.repetitionTime());
    for (Map.Entry<String, String> fact : ProtocolText.of(acquisition.protocol()).entrySet()) {
      json.name(fact.getKey());
      if (ProtocolText.isNumber(fact.getKey())) {
        json.value(new BigDecimal(fact.getValue()));
      } else {
        json.value(fact.getValue());
      }
    }
    json.endObject();
  }

  private static void grid(JsonWriter json, Grid grid, int frames) throws IOException {
    json.beginObject();
    json.name("nx").value(grid.nx());
    json.name("ny").value(grid.ny());
    json.name("nz").value(grid.nz());
    json.name("frames").value(frames);
    json.name("located").value(grid.located());
    json.name("affine").beginArray();
    for (double entry : grid.affine().toArray()) {
      numberOrNull(json, entry);
    }
    json.endArray();
    if (grid.excited().isPresent()) {
      json.name("excited_volume").beginArray();
      for (double entry : grid.excited().get().affine().toArray()) {
        json.value(entry);
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void numberOrNull(JsonWriter json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.value(value);
    } else {
      json.nullValue();
    }
  }
}
