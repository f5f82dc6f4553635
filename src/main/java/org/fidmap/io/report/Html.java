package org.fidmap.io.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** A page in the making. Whatever is not given as {@link #markup} stays text. */
public final class Html {
  private final ByteArrayOutputStream page = new ByteArrayOutputStream();

  /** Starts a page in FIDMap's style, whose policy lets it load nothing and run no script. */
  public Html(String title) {
    markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    markup("<meta http-equiv=\"Content-Security-Policy\"");
    markup(" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
    markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", title);
    markup("<style>\n").markup(style()).markup("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  /** Adds our own markup as it is. */
  public Html markup(String markup) {
    page.writeBytes(markup.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds text, to an element or to an attribute in double quotes. */
  public Html text(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        case '"' -> escaped.append("&quot;");
        default -> escaped.append(c < ' ' ? ' ' : c);
      }
    }
    return markup(escaped.toString());
  }

  public Html element(String tag, String text) {
    return markup("<" + tag + ">").text(text).markup("</" + tag + ">\n");
  }

  /** A paragraph in small print. */
  Html note(String text) {
    return markup("<p class=\"note\">").text(text).markup("</p>\n");
  }

  Html list(String styleClass, List<String> items) {
    markup("<ul class=\"" + styleClass + "\">\n");
    for (String item : items) {
      element("li", item);
    }
    return markup("</ul>\n");
  }

  /** A table whose first row is its heading. */
  Html table(String styleClass, List<List<String>> rows) {
    markup("<div class=\"table " + styleClass + "\"><table>\n");
    String tag = "th";
    for (List<String> row : rows) {
      markup("<tr>");
      for (String cell : row) {
        markup("<" + tag + ">").text(cell).markup("</" + tag + ">");
      }
      markup("</tr>\n");
      tag = "td";
    }
    return markup("</table></div>\n");
  }

  /** The whole page. */
  public byte[] finish() {
    return markup("</body>\n</html>\n").page.toByteArray();
  }

  static String colour(int rgb) {
    return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
