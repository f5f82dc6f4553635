package org.fidmap.fiji.host;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fidmap.option.Option;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.ProtocolText;
import org.fidmap.scan.Scan;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;

/**
 * All of a scan but its samples, as "FIDMap.key = value" lines in an image's Info, which ImageJ
 * keeps in TIFF files and duplicates. Saved images outlive releases: keys may be added, and any
 * other change needs a new format number.
 */
record StoredFacts(Acquisition acquisition, Grid grid, List<ExtraAxis> axes, Notes notes) {
  private static final String PREFIX = "FIDMap.";
  private static final String OPENED_WITH = "opened_with.";
  private static final String FORMAT = "1";

  static void write(Scan scan, Settings openedWith, ImagePlus image) {
    StringBuilder info = new StringBuilder();
    Acquisition acquisition = scan.acquisition();
    Grid grid = scan.grid();
    put(info, "format", FORMAT);
    put(info, "nucleus", acquisition.nucleus());
    put(info, "mhz", acquisition.mhz());
    put(info, "centre_ppm", acquisition.centrePpm());
    put(info, "points", acquisition.axis().points());
    put(info, "dwell_s", acquisition.axis().dwell());
    put(info, "dead_time_s", acquisition.axis().start());
    put(info, "echo_time_s", acquisition.echoTime());
    put(info, "repetition_time_s", acquisition.repetitionTime());
    ProtocolText.of(acquisition.protocol()).forEach((key, value) -> put(info, key, value));
    put(info, "nx", grid.nx());
    put(info, "ny", grid.ny());
    put(info, "nz", grid.nz());
    put(info, "located", grid.located());
    put(info, "affine_mm", text(grid.affine()));
    grid.excited().ifPresent(volume -> put(info, "excited_volume_mm", text(volume.affine())));
    for (int i = 0; i < scan.axes().size(); i++) {
      ExtraAxis axis = scan.axes().get(i);
      put(info, "axis_tag." + i, axis.tag());
      put(info, "axis_size." + i, axis.size());
      put(info, "axis_info." + i, axis.info());
    }
    for (Option<?> option : ScanOptions.ALL) {
      if (!openedWith.isDefault(option)) {
        put(info, OPENED_WITH + option.macroKey(), openedWith.text(option));
      }
    }
    putAll(info, "step", scan.notes().steps());
    putAll(info, "warning", scan.notes().warnings());
    image.setProperty("Info", info.toString());
  }

  static boolean presentIn(ImagePlus image) {
    return values(image).containsKey("format");
  }

  /** The corrections that the facts and the pixels already hold. */
  static Settings openedWith(ImagePlus image) {
    Map<String, String> values = values(image);
    Settings settings = Settings.DEFAULTS;
    for (Option<?> option : ScanOptions.ALL) {
      settings = settings.with(option, values.getOrDefault(OPENED_WITH + option.macroKey(), ""));
    }
    return settings;
  }

  static StoredFacts read(ImagePlus image) {
    Map<String, String> values = values(image);
    String format = text(values, "format");
    if (!format.equals(FORMAT)) {
      throw new InputException(
          image.getTitle() + " holds its facts in format " + format + "; it needs a newer FIDMap");
    }
    try {
      Notes notes = new Notes(all(values, "step"), all(values, "warning"));
      return new StoredFacts(acquisition(values), grid(values), axes(values), notes);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          image.getTitle()
              + ": the facts in its Info are damaged ("
              + e.getMessage()
              + "); open the scan's own file again",
          e);
    }
  }

  private static Acquisition acquisition(Map<String, String> values) {
    return new Acquisition(
        new TimeAxis(
            count(values, "points"), number(values, "dwell_s"), number(values, "dead_time_s")),
        number(values, "mhz"),
        text(values, "nucleus"),
        number(values, "centre_ppm"),
        number(values, "echo_time_s"),
        number(values, "repetition_time_s"),
        ProtocolText.parse(values));
  }

  private static Grid grid(Map<String, String> values) {

    return new Grid(
        count(values, "nx"),
        count(values, "ny"),
        count(values, "nz"),
        affine(text(values, "affine_mm")),
        Boolean.parseBoolean(text(values, "located")),
        Optional.ofNullable(values.get("excited_volume_mm"))
            .map(rows -> new ExcitedVolume(affine(rows))));
  }

  private static Affine affine(String rows) {
    return new Affine(
        Arrays.stream(rows.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  private static List<ExtraAxis> axes(Map<String, String> values) {
    List<ExtraAxis> axes = new ArrayList<>();
    for (String tag : all(values, "axis_tag")) {
      int i = axes.size();
      axes.add(new ExtraAxis(tag, count(values, "axis_size." + i), text(values, "axis_info." + i)));
    }
    return axes;
  }

  private static Map<String, String> values(ImagePlus image) {
    Map<String, String> values = new HashMap<>();
    String info = image.getInfoProperty();
    for (String line : info == null ? List.<String>of() : info.lines().toList()) {
      int equals = line.indexOf('=');
      if (line.startsWith(PREFIX) && equals > 0) {
        values.putIfAbsent(
            line.substring(PREFIX.length(), equals).strip(), line.substring(equals + 1).strip());
      }
    }
    return values;
  }

  private static List<String> all(Map<String, String> values, String key) {
    List<String> all = new ArrayList<>();
    while (values.containsKey(key + "." + all.size())) {
      all.add(text(values, key + "." + all.size()));
    }
    return all;
  }

  private static String text(Affine affine) {
    return Arrays.stream(affine.toArray())
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" "));
  }

  private static String text(Map<String, String> values, String key) {
    String text = values.get(key);
    if (text == null) {
      throw new InputException(PREFIX + key + " is missing");
    }
    return text;
  }

  private static double number(Map<String, String> values, String key) {
    return Double.parseDouble(text(values, key));
  }

  private static int count(Map<String, String> values, String key) {
    int count = Integer.parseInt(text(values, key));
    if (count < 1) {
      throw new InputException(PREFIX + key + " is " + count);
    }
    return count;
  }

  private static void putAll(StringBuilder info, String key, List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      put(info, key + "." + i, texts.get(i));
    }
  }

  private static void put(StringBuilder info, String key, Object value) {
    info.append(PREFIX + key + " = " + value.toString().replaceAll("\\R", " ") + "\n");
  }
}
