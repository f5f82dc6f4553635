package org.fidmap.cli;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.fidmap.option.Option;
import org.junit.Test;

/** The end of docs/options.md is generated from the definitions of the options. */
public class OptionsPageTest {
  private static final Path PAGE = Path.of("docs", "options.md");
  private static final String MARK =
      "<!-- The rest is generated: FIDMAP_REWRITE_DOCS=1 mvn test -Dtest=OptionsPageTest -->\n";

  @Test
  public void thePageIsCurrent() throws IOException {
    String page = Files.readString(PAGE);
    String current = page.substring(0, page.indexOf(MARK)) + MARK + reference();
    if (System.getenv("FIDMAP_REWRITE_DOCS") != null) {
      Files.writeString(PAGE, current);
    }
    assertEquals(PAGE + " is out of date. " + MARK, current, Files.readString(PAGE));
  }

  private static String reference() {
    StringBuilder text = new StringBuilder();
    Set<String> tables = new HashSet<>();
    for (Subcommand command : Main.COMMANDS) {
      Usage usage = command.usage();
      text.append("\n## fidmap " + usage.name() + "\n\n");
      text.append("`fidmap " + usage.name() + " " + usage.synopsis() + "`\n\n");
      text.append(usage.summary() + "\n");
      StringBuilder shared = new StringBuilder();
      for (Usage.Section section : usage.sections()) {
        String rows =
            section.options().stream().map(OptionsPageTest::row).collect(Collectors.joining());
        if (tables.add(rows)) {
          text.append("\n### " + section.heading() + "\n\n");
          text.append("| Flag | Default | Allowed | Meaning |\n|---|---|---|---|\n" + rows);
        } else {
          shared.append(shared.isEmpty() ? "" : ", ").append('"' + section.heading() + '"');
        }
      }
      if (!shared.isEmpty()) {
        text.append("\nIt also takes the options under " + shared + " above.\n");
      }
    }
    return text.toString();
  }

  private static String row(Option<?> option) {
    boolean flag = option.kind() == Option.Kind.FLAG;
    String value = option.kind() == Option.Kind.CHOICE ? "WORD" : Help.placeholder(option);
    return "| `"
        + (option.flag() + " " + value).strip()
        + "` | "
        + (flag ? "off" : option.defaultText())
        + " | "
        + (flag ? "" : option.range())
        + " | "
        + option.help().replace("|", "\\|")
        + " |\n";
  }
}
