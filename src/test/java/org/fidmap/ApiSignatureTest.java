package org.fidmap;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;

/** Users' scripts depend on every line of api.txt: add to it, but never change or remove one. */
public class ApiSignatureTest {
  @Test
  public void thePublicApiIsAsListed() throws IOException {
    List<String> signatures;
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/fidmap"))) {
      signatures =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\w+\\.java"))
              .flatMap(name -> signatures(load(name.replace(".java", ""))))
              .filter(line -> line.startsWith("public") || line.startsWith("protected"))
              .map(line -> line.replaceAll("\\b(java\\.(lang|util)|org\\.fidmap)\\.(?=[A-Z])", ""))
              .sorted()
              .toList();
    }
    assertEquals(
        Files.readString(Path.of("src/test/resources/org/fidmap/api.txt")),
        String.join("\n", signatures) + "\n");
  }

  private static Stream<String> signatures(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return Stream.empty();
    }
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredMethods()).map(Method::toGenericString),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
            Stream.of(type.getDeclaredClasses()).flatMap(ApiSignatureTest::signatures))
        .flatMap(lines -> lines);
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName("org.fidmap." + name);
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
