package org.fidmap.fiji.view.map;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fidmap.fiji.host.FitLink;
import org.fidmap.fiji.host.ScanImages;
import org.fidmap.fiji.view.map.MapView.Channel;
import org.fidmap.io.render.Hiding;
import org.fidmap.io.render.MapCatalogue;
import org.fidmap.io.render.MapEntry;
import org.fidmap.io.render.MapEntry.Subject;
import org.fidmap.io.render.ParameterMap;
import org.fidmap.mapping.LineQuantity;
import org.fidmap.mapping.ScanFit;
import org.fidmap.scan.Grid;

/**
 * The maps of a result as up to three hyperstacks: "amplitude" (with derived maps), "class", and
 * "details" of the main metabolites. Each channel is one map with its own label, LUT and range;
 * pixels are the true values.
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
    MapGroup group = new MapGroup(name, catalogue, bytes);
    Set<Subject> detailed = new HashSet<>();
    for (Subject subject : group.related().subjects()) {
      if (subject.main()) {
        detailed.add(subject);
        group.related().line(subject).ifPresent(detailed::add);
      }
    }
    List<ImagePlus> images = new ArrayList<>();
    for (String kind : List.of(AMPLITUDE, CLASS, DETAILS)) {
      List<MapEntry> entries = new ArrayList<>(catalogue.entries());
      entries.removeIf(entry -> !kind(entry).equals(kind));
      // Each minor line would add a dozen channels. It gets a window when it is chosen.
      entries.removeIf(entry -> kind.equals(DETAILS) && !detailed.contains(entry.subject()));
      if (!entries.isEmpty()) {
        images.add(0, group.add(kind, entries));
      }
    }
    if (!GraphicsEnvironment.isHeadless()) {
      MapStrip.watchWindows();
    }
    return images;
  }

  private static String kind(MapEntry entry) {
    if (entry.key().equals(LineQuantity.AMPLITUDE.key())
        || entry.key().equals(MapCatalogue.DERIVED_VALUE)) {
      return AMPLITUDE;
    }
    return entry.key().equals(LineQuantity.CLASS.key()) ? CLASS : DETAILS;
  }

  static ImagePlus hyperstack(
      String title, MapGroup group, List<MapEntry> entries, int place, long bytes) {
    MapCatalogue catalogue = group.catalogue();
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
        stack.setPixels(MapStack.plane(map, plane), number);
        stack.setSliceLabel(label, number);
      }
      ParameterMap shown = map.without(catalogue.hidden(entry, Hiding.USUAL));
      channels.add(new Channel(entry, label, Palette.of(catalogue, shown)));
    }
    if (!held) {
      List<String> labels = channels.stream().map(Channel::label).toList();
      stack = new MapStack(grid, fit.frames(), entries, labels);
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(entries.size(), grid.nz(), fit.frames());
    image = coloured(image, channels);
    image.setOpenAsHyperStack(true);
    image.setPosition(firstChannel(group, entries) + 1, grid.nz() / 2 + 1, 1);
    ScanImages.calibrate(image, grid);
    TransparencyOverlay.addTo(image);
    ScanImages.outlineExcitedVolume(image, grid);
    MapView view = new MapView(group, channels, place);
    view.attachTo(image);
    view.refresh(image);
    return image;
  }

  /** All images open on the first metabolite, and the details on its FWHM. */
  private static int firstChannel(MapGroup group, List<MapEntry> entries) {
    Subject first = group.catalogue().entries().get(0).subject();
    return Stream.of(LineQuantity.AMPLITUDE, LineQuantity.CLASS, LineQuantity.WIDTH)
        .flatMap(quantity -> group.related().find(first, quantity.key()).stream())
        .filter(entries::contains)
        .mapToInt(entries::indexOf)
        .findFirst()
        .orElse(0);
  }

  private static ImagePlus coloured(ImagePlus image, List<Channel> channels) {
    LUT[] luts = channels.stream().map(channel -> channel.firstPalette().lut()).toArray(LUT[]::new);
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
