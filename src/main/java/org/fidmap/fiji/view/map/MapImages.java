package org.fidmap.fiji.view.map;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.view.map.MapView.Channel;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.io.render.Rarity;
import org.fidmap.mapping.result.LineQuantity;
import org.fidmap.mapping.result.ScanFit;
import org.fidmap.mapping.result.ScanLine;
import org.fidmap.scan.Grid;

/**
 * The maps of a result as up to three hyperstacks: "amplitude" (with derived maps), "class" and
 * "details". Each channel is one map with its own label, LUT and range; pixels are the true values.
 */
public final class MapImages {
  private static final String AMPLITUDE = "amplitude";
  private static final String CLASS = "class";
  private static final String DETAILS = "details";

  private MapImages() {}

  /**
   * Makes the images, linked to the fit and the main one last, and shows none: that needs no
   * display. A window that one of them gets later has a colour bar and choosers.
   */
  public static List<ImagePlus> of(FitLink link) {
    List<ImagePlus> images =
        of(link.name(), new MapCatalogue(link.fit()), Runtime.getRuntime().maxMemory() / 16);
    images.forEach(link::attachTo);
    return images;
  }

  /** An image that would take more bytes than given is a virtual stack. */
  static List<ImagePlus> of(String name, MapCatalogue catalogue, long bytes) {
    Map<String, List<MapEntry>> groups = new LinkedHashMap<>();
    Set<String> rare = rareLines(catalogue.fit());
    for (MapEntry entry : catalogue.entries()) {
      String group = group(entry);
      if (!(group.equals(DETAILS) && rare.contains(entry.subject().name()))) {
        groups.computeIfAbsent(group, key -> new ArrayList<>()).add(entry);
      }
    }
    List<ImagePlus> images = new ArrayList<>();
    for (String group : List.of(AMPLITUDE, CLASS, DETAILS)) {
      List<MapEntry> entries = groups.get(group);
      if (entries != null) {
        ImagePlus image = hyperstack(name + " " + group, catalogue, entries, bytes);
        image.setProperty(MapStrip.PLACE, images.size());
        images.add(0, image);
      }
    }
    if (!GraphicsEnvironment.isHeadless()) {
      MapStrip.watchWindows();
    }
    return images;
  }

  /** Each would add a dozen nearly empty channels to the details. The inspector has them. */
  private static Set<String> rareLines(ScanFit fit) {
    Rarity rarity = new Rarity(fit);
    return fit.lines().stream()
        .filter(line -> rarity.isRare(line.name(), line.voxels()))
        .map(ScanLine::name)
        .collect(Collectors.toSet());
  }

  private static String group(MapEntry entry) {
    if (entry.key().equals(LineQuantity.AMPLITUDE.key())
        || entry.key().equals(MapCatalogue.DERIVED_VALUE)) {
      return AMPLITUDE;
    }
    return entry.key().equals(LineQuantity.CLASS.key()) ? CLASS : DETAILS;
  }

  private static ImagePlus hyperstack(
      String title, MapCatalogue catalogue, List<MapEntry> entries, long bytes) {
    ScanFit fit = catalogue.fit();
    Grid grid = fit.grid();
    int planes = grid.nz() * fit.frames();
    boolean held = (long) Float.BYTES * entries.size() * fit.voxels().size() <= bytes;
    ImageStack stack = new ImageStack(grid.nx(), grid.ny(), held ? entries.size() * planes : 0);
    List<Channel> channels = new ArrayList<>();
    for (MapEntry entry : entries) {
      ParameterMap map = entry.map().get();
      // ImageJ would take the end of "(a.u.)" for a file's extension and cut it off.
      String label = map.unit().isEmpty() ? map.title() : map.title() + ", " + map.unit();
      for (int plane = 0; held && plane < planes; plane++) {
        int number = 1 + channels.size() + plane * entries.size();
        stack.setPixels(MapStack.plane(map.values(), grid, plane), number);
        stack.setSliceLabel(label, number);
      }
      channels.add(new Channel(entry, label, Palette.of(catalogue, map)));
    }
    if (!held) {
      List<String> labels = channels.stream().map(Channel::label).toList();
      stack = new MapStack(grid, fit.frames(), entries, labels);
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(entries.size(), grid.nz(), fit.frames());
    image = coloured(image, channels);
    image.setOpenAsHyperStack(true);
    int width = entries.stream().map(MapEntry::key).toList().indexOf(LineQuantity.WIDTH.key());
    image.setPosition(Math.max(0, width) + 1, grid.nz() / 2 + 1, 1);
    image.updateImage();
    ScanImages.calibrate(image, grid);
    TransparencyOverlay.addTo(image);
    new MapView(catalogue, channels).attachTo(image);
    return image;
  }

  private static ImagePlus coloured(ImagePlus image, List<Channel> channels) {
    LUT[] luts = channels.stream().map(channel -> channel.palette().lut()).toArray(LUT[]::new);
    ImagePlus coloured = image;
    if (luts.length > 1) {
      CompositeImage composite = new CompositeImage(image, IJ.COLOR);
      composite.setLuts(luts);
      coloured = composite;
    }
    coloured.getProcessor().setLut(luts[0]);
    return coloured;
  }
}
