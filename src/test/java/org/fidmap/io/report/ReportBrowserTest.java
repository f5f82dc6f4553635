package org.fidmap.io.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fidmap.io.render.SampleFit;
import org.fidmap.mapping.NamedLine;
import org.fidmap.mapping.ScanFit;
import org.fidmap.mapping.VoxelFit;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The report as Chromium shows it, in a window of 1366 × 768. */
public class ReportBrowserTest {
  /**
   * Clicks the middle of the top right voxel of the first map, and notes what is then on screen.
   */
  private static final String DRIVER =
      """
      <!DOCTYPE html><meta charset="utf-8"><pre id="seen"></pre>
      <iframe src="report.html" width="1366" height="768" onload="look(this.contentDocument)"></iframe>
      <script>
      function look(page) {
        const all = (selector) => [...page.querySelectorAll(selector)];
        const inView = (element) => element.getBoundingClientRect().height > 0
            && element.getBoundingClientRect().bottom <= 768;
        const seen = ["first screen: " + all("svg[role=img], .warnings").filter(inView)
            .map((element) => element.getAttribute("aria-label") || "warnings").join("; ")];
        seen.push("overflow: " + (page.documentElement.scrollWidth > 1366));
        const map = page.querySelector(".maps svg image");
        const box = map.getBoundingClientRect();
        map.dispatchEvent(new MouseEvent("click", {
            bubbles: true, clientX: box.right - box.width / 8, clientY: box.y + box.height / 6}));
        seen.push("picked: " + inView(page.querySelector("#picked svg"))
            + " " + page.querySelector("#picked text").textContent);
        seen.push(...all("#picked tr").map((row) => row.innerText.replace("\\t", " = ")));
        const data = all("#picked .curve")[1];
        const ticks = all("#picked text").filter((text) => /^[23]$/.test(text.textContent))
            .map((text) => text.x.baseVal[0].value).sort((a, b) => a - b);
        let top = data.getPointAtLength(0);
        for (let along = 0; along < data.getTotalLength(); along++) {
          const point = data.getPointAtLength(along);
          top = point.y < top.y ? point : top;
        }
        seen.push("peak: " + (3 - (top.x - ticks[0]) / (ticks[1] - ticks[0])).toFixed(3));
        document.getElementById("seen").textContent = seen.join("\\n");
      }
      </script>
      """;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theFirstScreenHasMapsAndAFitAndAClickShowsThatVoxel() throws Exception {
    ScanFit fit = SampleFit.of(SampleFit.GRID, 1, List.of("NAA", "Cr"));
    String seen = open(fit);
    String firstScreen = seen.lines().filter(line -> line.contains("first screen")).findAny().get();
    for (String part :
        List.of("warnings", "NAA/Cr ratio", "NAA β", "NAA γ", "NAA Class", "Spectrum and fit")) {
      assertTrue(firstScreen, firstScreen.contains(part));
    }
    assertTrue(seen, seen.contains("overflow: false"));
    // The grid's y runs to the patient's front, which is drawn at the top.
    Matcher picked = Pattern.compile("picked: true Voxel \\(3, 2, (\\d)\\)").matcher(seen);
    assertTrue(seen, picked.find());
    VoxelFit voxel = fit.voxel(fit.grid().index(3, 2, Integer.parseInt(picked.group(1))), 0);
    assertTrue(seen, seen.contains("SNR = " + Math.round(voxel.measures().snr())));
    NamedLine naa = voxel.line("NAA").orElseThrow();
    assertTrue(seen, seen.contains("NAA class = " + naa.line().lineClass().label()));
    Matcher peak = Pattern.compile("peak: ([\\d.]+)").matcher(seen);
    assertTrue(seen, peak.find());
    assertEquals(naa.ppm(), Double.parseDouble(peak.group(1)), 0.08);
  }

  private String open(ScanFit fit) throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(directory -> new File(directory, "chromium").toPath())
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue("chromium is not on the PATH", browser.isPresent());
    Path root = folder.getRoot().toPath();
    Files.writeString(root.resolve("report.html"), ReportTest.page(fit));
    Files.writeString(root.resolve("driver.html"), DRIVER);
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + root.resolve("profile"),
                "--allow-file-access-from-files",
                "--dump-dom",
                root.resolve("driver.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(root.resolve("dom").toFile())
            .redirectError(root.resolve("log").toFile())
            .start();
    try {
      assertTrue("chromium did not finish", process.waitFor(3, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    Matcher seen =
        Pattern.compile("<pre id=\"seen\">([^<]+)").matcher(Files.readString(root.resolve("dom")));
    assertTrue(Files.readString(root.resolve("log")), seen.find());
    return seen.group(1);
  }
}
