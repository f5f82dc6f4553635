package org.fidmap.cli;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;

/** Java ignores a directive for a method that was renamed, and the fit would only be slower. */
public class HotMethodsTest {
  @Test
  public void everyMethodThatTheLauncherNamesExists() throws IOException, ClassNotFoundException {
    String directives = Files.readString(Path.of("src/main/launcher/hot-methods.json"));
    Matcher named = Pattern.compile("\"(org/[\\w/$]+)\\.(\\w+|\\*)\"").matcher(directives);
    int count = 0;
    for (; named.find(); count++) {
      String name = named.group(2);
      assertTrue(
          named.group(),
          Arrays.stream(Class.forName(named.group(1).replace('/', '.')).getDeclaredMethods())
              .anyMatch(method -> name.equals("*") || method.getName().equals(name)));
    }
    assertTrue(count > 0);
  }
}
