package org.fidmap.option;

import java.util.List;

/** What a figure shows, and how large it is. */
public final class FigureOptions {
  public static final Option<String> CONTENT =
      Option.choice(
          "content",
          "Content",
          "Maps with colour bars, the fit of a voxel or a region, an overview with both, or the spectra of a slice in their grid.",
          "maps",
          "fit",
          "overview",
          "spectra");
  public static final Option<String> MAPS =
      Option.text(
          "maps",
          "Maps",
          "A list such as NAA/Cr,tCho,NAA:beta,NAA:crlb,snr. Any ratio may be named. Without it: the main ratio, and beta, gamma and class of the main line.",
          Option.Kind.TEXT);
  public static final Option<String> RANGES =
      Option.text(
          "ranges",
          "Colour ranges",
          "LOW:HIGH for each map in turn, such as 0:2,,0:150. An empty one follows the voxels that are shown.",
          Option.Kind.TEXT);
  public static final Option<String> SLICE =
      Option.text(
          "slice",
          "Slice",
          "The z of the slice, from 0, or 'all'. Without it: the slice that measures the main metabolite best.",
          Option.Kind.TEXT);
  public static final Option<Integer> FRAME =
      Option.integer(
          "frame",
          "Frame",
          "The frame, from 0. Without it: the frame that measures the main metabolite best.",
          "",
          0,
          1_000_000);
  public static final Option<String> ANATOMY =
      Option.text(
          "anatomy",
          "Anatomy",
          "A NIfTI image of the same session, to lay the maps over.",
          Option.Kind.FILE);
  public static final Option<Double> OPACITY =
      Option.number("opacity", "Opacity (%)", "Of the maps over an anatomy.", "80", 0, 100);
  public static final Option<String> VOXELS =
      Option.text(
          "voxels",
          "Voxels",
          "X,Y,Z from 0, or a box such as 3:8,4:8,1. The fit of several voxels is that of their aligned mean. Without it: a typical voxel, or for spectra the whole slice.",
          Option.Kind.TEXT);
  public static final Option<String> REGION =
      Option.text(
          "region",
          "Region",
          "A NIfTI mask on the scan's grid, in place of --voxels.",
          Option.Kind.FILE);
  public static final Option<String> PPM =
      Option.text(
          "ppm",
          "Shifts (ppm)",
          "LOW:HIGH of the spectra, such as 1.8:4. Without it: 0.2:4.2 for a brain, or the range of the lines.",
          Option.Kind.TEXT);
  public static final Option<Double> BROADENING =
      Option.number(
          "broadening",
          "Broadening (Hz)",
          "Lorentzian smoothing of the spectra as drawn. The fit does not change.",
          "0",
          0,
          1000);
  public static final Option<Integer> COLUMNS =
      Option.integer(
          "columns", "Columns", "Maps side by side. Without it: as many as fit.", "", 1, 16);
  public static final Option<Double> WIDTH =
      Option.number(
          "width",
          "Width (mm)",
          "The printed width. Text is about 9 points at any width.",
          "180",
          40,
          1000);
  public static final Option<Integer> DPI =
      Option.integer("dpi", "Resolution (dpi)", "Of a PNG file.", "300", 30, 2400);

  /** Without the {@link HidingOptions}, which a figure also takes. */
  public static final List<Option<?>> ALL =
      List.of(
          CONTENT,
          MAPS,
          RANGES,
          SLICE,
          FRAME,
          ANATOMY,
          OPACITY,
          VOXELS,
          REGION,
          PPM,
          BROADENING,
          COLUMNS,
          WIDTH,
          DPI);

  private FigureOptions() {}
}
