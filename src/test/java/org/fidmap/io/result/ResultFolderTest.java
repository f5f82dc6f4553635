package org.fidmap.io.result;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.ScanFit;
import org.fidmap.scan.Grid;
import org.fidmap.scan.Parallel;
import org.fidmap.signal.InputException;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A result appears whole or not at all, and no file of the user's is lost. */
public class ResultFolderTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private final ScanFit first = SampleFit.of("NAA", "Cr");
  private final ScanFit second = SampleFit.of("NAA", "Cho");
  private Path parent;
  private Path out;

  @Before
  public void chooseTarget() throws IOException {
    parent = temporary.newFolder().toPath().toRealPath();
    out = parent.resolve("my result");
  }

  @Test
  public void writesTheSameBytesAtAnyThreadCount() throws IOException {
    ScanFit large = SampleFit.of(Grid.unlocated(50, 45, 1), 1, List.of("NAA", "Cr"));
    Results.write(parent.resolve("a/one"), large, new Parallel(1, (stage, done, total) -> {}));
    Results.write(parent.resolve("many"), large, new Parallel(7, (stage, done, total) -> {}));
    assertTrue(
        Results.contents(parent.resolve("a/one")).equals(Results.contents(parent.resolve("many"))));
  }

  @Test
  public void takesAnEmptyFolderAndLeavesNothingBesideIt() throws IOException {
    Files.createDirectory(out);
    ResultFolder.checkTarget(out, false);
    Results.write(out, first);
    assertEquals(List.of(out), FileTrees.children(parent));
    assertEquals(fresh(first), Results.contents(out));
  }

  @Test
  public void replacesAResultOnlyWhenAsked() throws IOException {
    Results.write(out, first);
    assertRefused(false, "--overwrite");
    Results.write(out, second);
    assertEquals(fresh(second), Results.contents(out));
  }

  @Test
  public void keepsTheUsersFilesAtEveryDepth() throws IOException {
    Results.write(out, first);
    Map<String, String> expected = fresh(second);
    for (String folder : List.of("figures", "maps/mine")) {
      Files.createDirectory(out.resolve(folder));
      expected.put(folder, "");
    }
    for (String name :
        List.of("notes.txt", "figures/a.png", "maps/a.txt", "maps/amplitude/sum.nii.gz")) {
      Files.writeString(out.resolve(name), "mine");
      expected.put(name, "mine");
    }
    Results.write(out, second);
    assertEquals(expected, Results.contents(out));
  }

  @Test
  public void writesBesideOtherFilesOnlyWhenAsked() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("scan.nii"), "mine");
    assertRefused(false, "holds other files");
    Results.write(out, first);
    assertEquals("mine", Files.readString(out.resolve("scan.nii")));
  }

  @Test
  public void refusesToReplaceAnotherProgramsSettings() throws IOException {
    Files.writeString(Files.createDirectory(out).resolve("settings.json"), "{}");
    assertRefused(true, "settings.json is not part of a FIDMap result");
  }

  @Test
  public void refusesToReplaceAMapThatTheUserMade() throws IOException {
    Results.write(out, first);
    Files.writeString(out.resolve("maps/amplitude/Cho.nii.gz"), "mine");
    Map<String, String> before = Results.contents(parent);
    assertThrows(InputException.class, () -> Results.write(out, second));
    assertEquals(before, Results.contents(parent));
  }

  @Test
  public void refusesAFileAsTheTarget() throws IOException {
    Files.writeString(out, "mine");
    assertRefused(true, "is a file");
  }

  @Test
  public void writesThroughALinkAndKeepsIt() throws IOException {
    assumeTrue("links need a privilege on Windows", File.separatorChar == '/');
    Results.write(out, first);
    Path link = Files.createSymbolicLink(parent.resolve("latest"), out);
    Results.write(link, second);
    assertTrue(Files.isSymbolicLink(link));
    assertEquals(fresh(second), Results.contents(out));
  }

  @Test
  public void cancellingLeavesNoFolder() throws IOException {
    assertThrows(
        CancellationException.class,
        () -> Results.write(out, first, failing(new CancellationException())));
    assertEquals(Map.of(), Results.contents(parent));
  }

  @Test
  public void aFailingDiskLeavesTheEarlierResultWhole() throws IOException {
    Results.write(out, first);
    Map<String, String> before = Results.contents(parent);
    Parallel full = failing(new UncheckedIOException(new IOException("No space left on device")));
    String message =
        assertThrows(UncheckedIOException.class, () -> Results.write(out, second, full))
            .getMessage();
    assertTrue(message, message.contains("my result could not be written: No space left"));
    assertEquals(before, Results.contents(parent));
  }

  @Test
  public void aKillAfterAnyStepOfTheSwapEndsInOneWholeResult() throws IOException {
    Path workspace = parent.resolve(".my result" + Workspace.SUFFIX);
    int entries = (int) fresh(first).keySet().stream().filter(name -> !name.contains("/")).count();
    for (int steps = 0; steps <= 2 * entries + 1; steps++) {
      Results.write(out, first);
      Results.write(workspace.resolve("new"), second);
      moveSome(out, Files.createDirectory(workspace.resolve("old")), steps);
      if (steps > entries) {
        Files.move(workspace.resolve("new"), workspace.resolve("incoming"));
        moveSome(workspace.resolve("incoming"), out, steps - entries - 1);
      }
      ResultFolder.checkTarget(out, true);
      assertEquals(fresh(steps > entries ? second : first), Results.contents(out));
      assertEquals(List.of(out), FileTrees.children(parent));
    }
  }

  @Test
  public void aSecondRunLeavesTheFirstAlone() throws IOException {
    try (Workspace workspace = Workspace.open(out)) {
      Path file = workspace.begin().add("components.csv");
      Files.writeString(file, "half");
      assertRefused(true, "another run is writing");
      assertTrue(Files.exists(file));
    }
    assertFalse(Files.exists(out));
  }

  private static void moveSome(Path from, Path to, int count) throws IOException {
    for (Path entry : FileTrees.children(from).stream().limit(count).toList()) {
      Files.move(entry, to.resolve(entry.getFileName()));
    }
  }

  private static Parallel failing(RuntimeException failure) {
    return new Parallel(
        2,
        (stage, done, total) -> {
          if (stage.equals("Writing tables")) {
            throw failure;
          }
        });
  }

  private Map<String, String> fresh(ScanFit fit) throws IOException {
    Path folder = temporary.newFolder().toPath().resolve("fresh");
    Results.write(folder, fit);
    return Results.contents(folder);
  }

  private void assertRefused(boolean overwrite, String words) {
    String message =
        assertThrows(InputException.class, () -> ResultFolder.checkTarget(out, overwrite))
            .getMessage();
    assertTrue(message, message.contains(words));
  }
}
