package org.fidmap.text;

/** Text and colours as HTML and SVG take them. */
public final class Markup {
  private Markup() {}

  /** Text that stays text in an element, or in an attribute between double quotes. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        case '"' -> escaped.append("&quot;");
        default -> escaped.append(c < ' ' || c >= '\ufffe' ? ' ' : c);
      }
    }
    return escaped.toString();
  }

  /** Such as {@code #0072b2}, from 0xRRGGBB. */
  public static String colour(int rgb) {
    return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
  }
}
