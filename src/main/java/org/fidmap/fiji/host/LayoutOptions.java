package org.fidmap.fiji.host;

import java.util.List;
import org.fidmap.option.Option;

/** How the samples lie in an image that FIDMap did not open. */
public final class LayoutOptions {
  static final String AUTO = "auto";
  static final String CHANNELS = "channels";
  static final String IMAGES = "images";
  static final String INTERLEAVED_Z = "interleaved-z";
  static final String INTERLEAVED_T = "interleaved-t";

  static final Option<String> PARTS =
      Option.choice(
          "layout",
          "Real and imaginary",
          "Two channels, two images, or alternating Z slices or T frames; the real part comes first.",
          AUTO,
          CHANNELS,
          IMAGES,
          INTERLEAVED_Z,
          INTERLEAVED_T);
  static final Option<String> IMAGINARY =
      Option.text(
          "imaginary",
          "Imaginary image",
          "The title of the open image that holds the imaginary part.",
          Option.Kind.TEXT);
  static final Option<String> TIME_AXIS =
      Option.choice(
          "time-axis",
          "FID runs along",
          "With t, Z holds the slices. With z, T holds frames that are fitted one by one.",
          AUTO,
          "z",
          "t");

  public static final List<Option<?>> ALL = List.of(PARTS, IMAGINARY, TIME_AXIS);

  private LayoutOptions() {}
}
