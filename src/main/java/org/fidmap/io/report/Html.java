package org.fidmap.io.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.fidmap.text.Markup;

/** A page in the making. Whatever is not given as {@link #markup} stays text. */
public final class Html {
  private final ByteArrayOutputStream page = new ByteArrayOutputStream();
  private final String script;

  /** Starts a page in FIDMap's style, whose policy lets it load nothing and run no script. */
  public Html(String title) {
    this(title, "");
  }

  /** The same, except that the page ends with the given script, and may run that one alone. */
  Html(String title, String script) {
    this.script = script;
    markup("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    markup("<meta http-equiv=\"Content-Security-Policy\"");
    markup(" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'");
    markup(script.isEmpty() ? "\">\n" : "; script-src 'sha256-" + digest(script) + "'\">\n");
    markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", title);
    markup("<style>\n").markup(resource("page.css")).markup("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  /** Adds our own markup as it is. */
  public Html markup(String markup) {
    page.writeBytes(markup.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds text, to an element or to an attribute in double quotes. */
  public Html text(String text) {
    return markup(Markup.escape(text));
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
    markup(script.isEmpty() ? "" : "<script>" + script + "</script>\n");
    return markup("</body>\n</html>\n").page.toByteArray();
  }

  private static String digest(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** With the line ends that a browser hashes, whatever those of the checkout were. */
  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
