package org.fidmap.io.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fidmap.io.format.header.HeaderFacts;
import org.fidmap.io.format.reader.FileHead;
import org.fidmap.io.format.reader.FormatReader;
import org.fidmap.io.format.reader.StoredScan;
import org.fidmap.io.format.storage.FidLoaders;
import org.fidmap.io.format.storage.SizeLimits;
import org.fidmap.scan.Affine;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.FidImage;
import org.fidmap.scan.FidLoader;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.fidmap.spi.ScanData;
import org.fidmap.spi.ScanFormat;
import org.fidmap.text.Numbers;
import org.scijava.InstantiableException;
import org.scijava.plugin.DefaultPluginFinder;
import org.scijava.plugin.PluginIndex;
import org.scijava.plugin.PluginInfo;

/**
 * A format from another jar. Jars are searched only once a file needs it, since that takes time.
 */
record PluginFormat(String name, ScanFormat plugin) implements FormatReader {
  /** The plugins by their priority, and why any other could not be made. */
  record Installed(List<PluginFormat> formats, List<String> faults) {
    static final Installed ALL = discover();
  }

  /** It reads SciJava's index directly, as the command line and plain ImageJ have no context. */
  private static Installed discover() {
    PluginIndex index = new PluginIndex(new DefaultPluginFinder(ScanFormat.class.getClassLoader()));
    index.discover();
    List<PluginFormat> formats = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (PluginInfo<ScanFormat> info : index.getPlugins(ScanFormat.class)) {
      try {
        if (info.isEnabled()) {
          String name = info.getName();
          formats.add(
              new PluginFormat(
                  name == null || name.isEmpty() ? info.getClassName() : name,
                  info.createInstance()));
        }
      } catch (InstantiableException | RuntimeException | LinkageError e) {
        faults.add(
            "The format plugin "
                + info.getClassName()
                + " could not be loaded: "
                + (e.getCause() == null ? e : e.getCause()));
      }
    }
    return new Installed(List.copyOf(formats), List.copyOf(faults));
  }

  /** A plugin that trips over a foreign file must not keep the other readers from it. */
  @Override
  public boolean recognises(FileHead file) {
    try {
      return guarded(() -> plugin.recognises(file.path(), file.head().clone()));
    } catch (InputException foreign) {
      return false;
    }
  }

  @Override
  public List<Path> members(Path file) {
    List<Path> members = guarded(() -> List.copyOf(plugin.members(file)));
    return members.isEmpty() ? List.of(file) : members;
  }

  @Override
  public StoredScan read(Path file) {
    return guarded(() -> stored(plugin.read(file)));
  }

  private StoredScan stored(ScanData data) {
    BareSamples bare = BareSamples.of(data.samples());
    Grid grid = bare.grid();
    long points = bare.samples().dimension(FidImage.TIME);
    SizeLimits.samples(
        (double) points, grid.nx(), grid.ny(), grid.nz(), ExtraAxis.frames(bare.axes()));
    if (!data.affine().isEmpty()) {
      Affine affine = new Affine(data.affine().stream().mapToDouble(Double::doubleValue).toArray());
      grid = new Grid(grid.nx(), grid.ny(), grid.nz(), affine, true);
    }
    HeaderFacts facts = new HeaderFacts(name);
    FidLoader loader = FidImage.loaderOf(bare.samples());
    for (Map.Entry<String, ?> fact : data.facts().entrySet()) {
      String text = String.valueOf(fact.getValue());
      double number = Numbers.parse(text).orElse(Double.NaN);
      switch (fact.getKey()) {
        case "dwell" -> facts.dwell = number;
        case "mhz" -> facts.mhz = number;
        case "nucleus" -> facts.nucleus = text;
        case "centre_ppm" -> facts.centrePpm = number;
        case "dead_time" -> facts.deadTime = number;
        case "echo_time" -> facts.echoTime = number;
        case "repetition_time" -> facts.repetitionTime = number;
        case "sequence" -> facts.sequenceFrom(text);
        case "conjugate" ->
            loader = Boolean.parseBoolean(text) ? FidLoaders.conjugated(loader) : loader;
        default -> throw new IllegalArgumentException("there is no fact " + fact.getKey());
      }
    }
    return new StoredScan(facts, grid, bare.axes(), (int) points, loader);
  }

  private <T> T guarded(Callable<T> call) {
    try {
      return call.call();
    } catch (IOException e) {
      throw new InputException(
          "it cannot be read as " + name + ": " + (e.getMessage() == null ? e : e.getMessage()), e);
    } catch (Exception | LinkageError e) {
      throw new InputException(
          "the plugin for " + name + " failed (" + e + "); tell its authors", e);
    }
  }
}
