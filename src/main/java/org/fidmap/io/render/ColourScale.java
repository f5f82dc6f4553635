package org.fidmap.io.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fidmap.mapping.Status;
import org.fidmap.signal.LineClass;

/** The colours of maps, as 0xRRGGBB. */
public enum ColourScale {
  /** Viridis, whose lightness rises evenly. */
  SEQUENTIAL,
  /** A circle of hues at one lightness, for phases. */
  CYCLIC,
  /** A band for each line class, in colours of Okabe and Ito that colour-blind eyes tell apart. */
  CLASSES,
  /** A band for each voxel status. */
  STATUSES;

  private static final Map<ColourScale, int[]> TABLES = new ConcurrentHashMap<>();

  private static final int[] VIRIDIS = {
    0x440154, 0x481769, 0x472a7a, 0x433d84, 0x3d4e8a, 0x355e8d, 0x2e6d8e, 0x297b8e, 0x23898e,
    0x1f978b, 0x21a585, 0x2eb37c, 0x46c06f, 0x65cb5e, 0x89d548, 0xb0dd2f, 0xd8e219, 0xfde725
  };
  private static final int[] CLASS_COLOURS = {0xf0e442, 0x0072b2, 0xd55e00, 0x56b4e9};
  private static final int[] STATUS_COLOURS = {
    0x0072b2, 0xe69f00, 0xbbbbbb, 0x555555, 0x56b4e9, 0xf0e442, 0xd55e00, 0xcc79a7
  };

  /** The colour at a place from 0 to 1. Places outside get the nearer end's. */
  public int rgb(double fraction) {
    double place = Math.min(1, Math.max(0, fraction));
    return switch (this) {
      case SEQUENTIAL -> viridis(place);
      case CYCLIC -> hue(2 * Math.PI * place);
      case CLASSES -> band(CLASS_COLOURS, place);
      case STATUSES -> band(STATUS_COLOURS, place);
    };
  }

  /** The 256 colours of a look-up table. */
  public int[] table() {
    return TABLES.computeIfAbsent(this, ColourScale::newTable).clone();
  }

  private int[] newTable() {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      table[i] = rgb(i / 255.0);
    }
    return table;
  }

  /** The names of the values 0, 1, 2 and so on, for a legend; none for a continuous scale. */
  public List<String> categories() {
    List<String> names = new ArrayList<>();
    if (this == CLASSES) {
      for (LineClass lineClass : LineClass.values()) {
        names.add(lineClass.label());
      }
    } else if (this == STATUSES) {
      for (Status status : Status.values()) {
        names.add(status.label());
      }
    }
    return names;
  }

  /** One of the {@link #categories} as a legend spells it: Lorentz and Voigt were people. */
  public static String legendWords(String category) {
    String words = category.replace('_', ' ');
    return CLASSES.categories().contains(category)
        ? Character.toUpperCase(words.charAt(0)) + words.substring(1)
        : words;
  }

  /** The colour of one of the {@link #categories}. */
  public int categoryRgb(int value) {
    return rgb((value + 0.5) / categories().size());
  }

  private static int band(int[] colours, double place) {
    return colours[Math.min(colours.length - 1, (int) (place * colours.length))];
  }

  private static int viridis(double place) {
    double position = place * (VIRIDIS.length - 1);
    int below = Math.min(VIRIDIS.length - 2, (int) position);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (VIRIDIS[below] >> shift) & 255;
      int to = (VIRIDIS[below + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (to - from) * (position - below)) << shift;
    }
    return rgb;
  }

  /** From the Oklab colour space, in which equal steps look equal. */
  private static int hue(double angle) {
    double lightness = 0.72;
    double a = 0.12 * Math.cos(angle);
    double b = 0.12 * Math.sin(angle);
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
        | (srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
        | srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int srgb(double linear) {
    double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.min(1, Math.max(0, encoded)));
  }
}
