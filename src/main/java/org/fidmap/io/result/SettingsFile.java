package org.fidmap.io.result;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fidmap.option.BasisOptions;
import org.fidmap.option.Option;
import org.fidmap.option.Options;
import org.fidmap.option.PreparationOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExcitedVolume;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Notes;
import org.fidmap.scan.ProtocolText;
import org.fidmap.signal.InputException;
import org.fidmap.signal.TimeAxis;
import org.fidmap.text.FileFaults;
import org.fidmap.text.TextDecoding;

/** Reads settings.json. Each method takes the file, or the result folder that holds it. */
public final class SettingsFile {
  static final String NAME = "settings.json";

  /** The version of the whole result folder's layout. */
  static final int FORMAT = 2;

  private SettingsFile() {}

  /**
   * The options of an earlier run. An option that the file leaves out has its default.
   *
   * @throws InputException if the file is unreadable, of a newer format or has a wrong option
   */
  public static Settings read(Path path) {
    return parse(path, (root, folder) -> withFilesFound(options(root, folder), root, folder));
  }

  /** A warning for each file that the recorded run used, and that has other content in this one. */
  public static List<String> changedFiles(Path path, Settings used) {
    Map<String, String> before = parse(path, (root, folder) -> checksums(root));
    Settings recorded = read(path);
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, String> now : RunRecord.fileChecksums(used).entrySet()) {
      Option<?> option = option(now.getKey());
      if (recorded.text(option).equals(used.text(option))
          && !now.getValue().equals(before.getOrDefault(now.getKey(), now.getValue()))) {
        warnings.add(used.text(option) + " has changed since the settings were saved.");
      }
    }
    return warnings;
  }

  /** Whether the file was saved by a run on this input. One that names no input was not. */
  public static boolean isOf(Path path, Origin input) {
    return parse(
        path,
        (root, folder) ->
            root.json().has("input")
                && root.object("input").text("checksum").equals(input.checksum()));
  }

  /** Masked paths stay so unless {@code findFiles} is set, or where their files are not found. */
  static RunRecord readRecord(Path path, boolean findFiles) {
    return parse(path, (root, folder) -> runRecord(root, folder, findFiles));
  }

  private static <T> T parse(Path path, BiFunction<JsonFields, Path, T> reader) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    try {
      JsonFields root = root(file);
      int format = root.count("format_version");
      if (format > FORMAT) {
        throw new InputException(
            "it has format "
                + format
                + ", and this FIDMap reads up to format "
                + FORMAT
                + "; install a newer FIDMap");
      }
      return reader.apply(root, file.toAbsolutePath().resolveSibling(""));
    } catch (InputException e) {
      throw FileFaults.in(file, e);
    }
  }

  private static JsonFields root(Path file) {
    try {
      if (JsonParser.parseString(TextDecoding.read(file)) instanceof JsonObject root
          && root.has("format_version")) {
        return new JsonFields(root);
      }
    } catch (JsonParseException e) {
      String message = String.valueOf(e.getMessage());
      int at = message.indexOf(" at line ");
      int end = message.indexOf(" column ", at);
      throw new InputException(
          "the JSON is broken"
              + (at < 0 || end < 0 ? "" : message.substring(at, end))
              + "; mend it, or give the settings.json of a result folder",
          e);
    }
    throw new InputException(
        "it has no \"format_version\"; give the settings.json of a FIDMap result folder");
  }

  private static Settings options(JsonFields root, Path folder) {
    Settings settings = Settings.DEFAULTS;
    if (root.count("format_version") == 1) {
      // Format 1 had no molecules, and must go on meaning free lines.
      settings = settings.with(BasisOptions.BASIS, BasisOptions.NONE);
      // Nor did it undo filters, and its fits belong to the samples as they were exported.
      settings = settings.with(PreparationOptions.AS_EXPORTED, "true");
    }
    for (Map.Entry<String, String> entry : root.object("options").allTexts().entrySet()) {
      Option<?> option = option(entry.getKey());
      settings = settings.with(option, entry.getValue());
      Optional<Path> file = RunRecord.namedFile(settings, option, folder);
      if (file.isPresent()) {
        settings = settings.with(option, file.get().toString());
      }
    }
    return settings;
  }

  private static Settings withFilesFound(Settings recorded, JsonFields root, Path folder) {
    Settings settings = recorded;
    for (Option<?> option : Options.RECORDED) {
      String text = recorded.text(option);
      if (MaskedPaths.isMasked(text)) {
        Optional<Path> file =
            RecordedFiles.find(
                option, text, checksums(root).getOrDefault(option.key(), ""), folder);
        settings = settings.with(option, file.map(Path::toString).orElse(text));
      }
    }
    return settings;
  }

  private static Map<String, String> checksums(JsonFields root) {
    return root.json().has("file_checksums") ? root.object("file_checksums").allTexts() : Map.of();
  }

  private static Option<?> option(String key) {
    for (Option<?> option : Options.RECORDED) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    throw new InputException(
        "there is no option \"" + key + "\"; check its spelling, or install a newer FIDMap");
  }

  private static RunRecord runRecord(JsonFields root, Path folder, boolean findFiles) {
    JsonFields input = root.object("input");
    JsonFields facts = root.object("acquisition");
    JsonFields grid = root.object("grid");
    Origin origin = new Origin(input.text("name"), input.text("path"), input.text("checksum"));
    Settings options = options(root, folder);
    return new RunRecord(
        root.text("program_version"),
        findFiles ? origin.foundFrom(folder) : origin,
        findFiles ? withFilesFound(options, root, folder) : options,
        root.object("file_checksums").allTexts(),
        new Acquisition(
            new TimeAxis(
                facts.count("points"), facts.number("dwell_s"), facts.number("dead_time_s")),
            facts.number("mhz"),
            facts.text("nucleus"),
            facts.number("centre_ppm"),
            facts.number("echo_time_s"),
            facts.number("repetition_time_s"),
            ProtocolText.parse(facts.allTexts())),
        new Grid(
            grid.count("nx"),
            grid.count("ny"),
            grid.count("nz"),
            new Affine(grid.numbers("affine", 12)),
            Boolean.parseBoolean(grid.text("located")),
            grid.json().has("excited_volume")
                ? Optional.of(new ExcitedVolume(new Affine(grid.numbers("excited_volume", 12))))
                : Optional.empty()),
        grid.count("frames"),
        new Notes(root.texts("steps"), root.texts("warnings")));
  }
}
