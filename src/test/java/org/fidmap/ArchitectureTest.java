package org.fidmap;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.scijava.plugin.Plugin;

/** Holds the code to docs/architecture.md. Each rule is also shown a program that breaks it. */
public class ArchitectureTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();

  private static final String ROOT = "org.fidmap";
  private static final String API = "(root)";

  /** A layer may use those before it. The two front ends do not use each other either. */
  private static final List<String> LAYERS =
      List.of(
          "spi",
          "signal",
          "option",
          "text",
          "estimate",
          "scan",
          "basis",
          "phantom",
          "prior",
          "preprocess",
          "mapping",
          "io",
          "run",
          "experiment",
          API,
          "fiji",
          "cli");

  private static final Set<String> FIJI = Set.of("fiji");
  private static final Set<String> ANY = Set.copyOf(LAYERS);

  /** The layers that may use a library. The longest matching name counts; no match is a fault. */
  private static final Map<String, Set<String>> LIBRARIES =
      Map.ofEntries(
          Map.entry("java", ANY),
          Map.entry("org.jspecify", ANY),
          Map.entry("java.awt", Set.of("io", "fiji")),
          Map.entry("javax.swing", FIJI),
          Map.entry("javax.accessibility", FIJI),
          Map.entry("ij", FIJI),
          Map.entry("org.scijava", FIJI),
          Map.entry("org.scijava.plugin", Set.of("spi", "io", "fiji")),
          Map.entry("org.scijava.InstantiableException", Set.of("io")),
          Map.entry("picocli", Set.of("cli")),
          Map.entry("us.hebi.matlab.mat", Set.of("io")),
          Map.entry("com.google.gson", Set.of("io")),
          Map.entry(
              "net.imglib2", Set.of("spi", "scan", "preprocess", "io", "run", API, "fiji", "cli")),
          Map.entry("org.jtransforms", Set.of("estimate")),
          Map.entry("pl.edu.icm.jlargearrays", Set.of("estimate")),
          Map.entry(
              "org.apache.commons.math3",
              Set.of("io", "basis", "estimate", "preprocess", "mapping", "experiment", "fiji")));

  private static JavaClasses program;
  private static JavaClasses broken;

  @BeforeClass
  public static void readClasses() throws IOException {
    program =
        new ClassFileImporter()
            .importUrl(FitResult.class.getProtectionDomain().getCodeSource().getLocation());
    assertTrue(program.contain(FitResult.class));
    broken =
        compile(
            Map.of(
                "signal.Low",
                "org.fidmap.scan.High up; java.awt.Color colour;",
                "scan.High",
                "org.fidmap.signal.Low down; javax.naming.Name unlisted;",
                "cli.Unused",
                "org.fidmap.fiji.Window beside;",
                "fiji.Window",
                "java.awt.Color allowed;",
                "Api",
                "public java.util.List<org.fidmap.signal.Low> shown; org.fidmap.scan.High hidden;",
                "misc.Stray",
                "org.fidmap.signal.Low down;"));
  }

  @Test
  public void layersUseOnlyEarlierOnes() {
    assertEquals(Set.of(), misplacedImports(program));
    assertEquals(
        Set.of("signal.Low -> scan.High", "cli.Unused -> fiji.Window", "misc.Stray -> signal.Low"),
        misplacedImports(broken));
  }

  @Test
  public void packagesFormNoCycle() {
    ArchRule rule = slices().matching("org.(**)").should().beFreeOfCycles();
    rule.check(program);
    assertTrue(rule.evaluate(broken).hasViolation());
  }

  @Test
  public void librariesStayInTheirLayers() {
    assertEquals(Set.of(), misplacedLibraries(program));
    assertEquals(
        Set.of("signal.Low -> java.awt.Color", "scan.High -> javax.naming.Name"),
        misplacedLibraries(broken));
  }

  @Test
  public void aClassIsPublicOnlyForAnotherPackageOrAsAnEntryPoint() {
    assertEquals(Set.of(), needlesslyPublic(program));
    assertEquals(Set.of("cli.Unused", "misc.Stray"), needlesslyPublic(broken));
  }

  @Test
  public void theApiShowsNoInternalType() {
    assertEquals(Set.of(), shownInternals(program));
    assertEquals(Set.of("signal.Low"), shownInternals(broken));
  }

  private static Set<String> shownInternals(JavaClasses classes) {
    return classes.stream()
        .filter(type -> layer(type).equals(API) && isPublic(type))
        .flatMap(type -> type.getMembers().stream())
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
        .filter(used -> isOurs(used) && !layer(used).equals(API))
        .map(ArchitectureTest::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Set<String> misplacedImports(JavaClasses classes) {
    return dependencies(
        classes,
        use -> {
          String from = layer(use.getOriginClass());
          String to = layer(use.getTargetClass());
          return isOurs(use.getTargetClass())
              && (LAYERS.indexOf(to) > LAYERS.indexOf(from)
                  || !LAYERS.contains(to)
                  || (from.equals("cli") && to.equals("fiji")));
        });
  }

  private static Set<String> misplacedLibraries(JavaClasses classes) {
    return dependencies(
        classes,
        use -> {
          JavaClass target = use.getTargetClass().getBaseComponentType();
          String name = target.getName();
          while (!LIBRARIES.containsKey(name) && name.contains(".")) {
            name = name.substring(0, name.lastIndexOf('.'));
          }
          Set<String> users = LIBRARIES.getOrDefault(name, Set.of());
          return !isOurs(target)
              && !target.isPrimitive()
              && !users.equals(ANY)
              && !users.contains(layer(use.getOriginClass()));
        });
  }

  private static Set<String> needlesslyPublic(JavaClasses classes) {
    return classes.stream()
        .filter(type -> type.isTopLevelClass() && isPublic(type) && !isEntryPoint(type))
        .filter(type -> !isUsedOutside(type, classes))
        .map(ArchitectureTest::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** ImageJ finds the bridge by its name in plugins.config, and SciJava the plugins by theirs. */
  private static boolean isEntryPoint(JavaClass type) {
    return layer(type).equals(API)
        || type.isAnnotatedWith(Plugin.class)
        || Set.of("cli.Main", "fiji.host.MenuBridge").contains(name(type));
  }

  /** A use of a nested class counts. One of a constant does not, since javac copies its value. */
  private static boolean isUsedOutside(JavaClass type, JavaClasses classes) {
    return classes.stream()
        .filter(part -> part.equals(type) || part.getName().startsWith(type.getName() + "$"))
        .flatMap(part -> part.getDirectDependenciesToSelf().stream())
        .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()));
  }

  private static Set<String> dependencies(JavaClasses classes, Predicate<Dependency> wrong) {
    return classes.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(wrong)
        .map(use -> name(use.getOriginClass()) + " -> " + name(use.getTargetClass()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isPublic(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC);
  }

  private static boolean isOurs(JavaClass type) {
    return (type.getPackageName() + ".").startsWith(ROOT + ".");
  }

  private static String name(JavaClass type) {
    return type.getBaseComponentType().getName().replace(ROOT + ".", "");
  }

  private static String layer(JavaClass type) {
    int dot = name(type).indexOf('.');
    return dot < 0 ? API : name(type).substring(0, dot);
  }

  /** Public classes, from their names under the root package and their bodies. */
  private static JavaClasses compile(Map<String, String> bodies) throws IOException {
    Path folder = FOLDER.newFolder().toPath();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    for (Map.Entry<String, String> body : bodies.entrySet()) {
      String name = ROOT + "." + body.getKey();
      int dot = name.lastIndexOf('.');
      String simple = name.substring(dot + 1);
      String source =
          "package %s; public class %s { %s }"
              .formatted(name.substring(0, dot), simple, body.getValue());
      arguments.add(Files.writeString(folder.resolve(simple + ".java"), source).toString());
    }
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new)));
    return new ClassFileImporter().importPath(folder);
  }
}
