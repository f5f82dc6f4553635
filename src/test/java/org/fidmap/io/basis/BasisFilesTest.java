package org.fidmap.io.basis;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fidmap.SharedData;
import org.fidmap.basis.Basis;
import org.fidmap.basis.Molecule;
import org.fidmap.basis.SequenceTiming;
import org.fidmap.basis.Simulator;
import org.fidmap.scan.Acquisition;
import org.fidmap.scan.PulseSequence;
import org.fidmap.signal.Fid;
import org.fidmap.signal.InputException;
import org.fidmap.signal.Line;
import org.fidmap.signal.TimeAxis;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * Each format, written here from known molecules, and the published files against the simulator.
 */
public class BasisFilesTest {
  private static final double MHZ = 127.731;
  private static final SequenceTiming TIMING = SequenceTiming.of(PulseSequence.PRESS, 0.03);
  private static final Basis TRUTH = new Simulator(MHZ).basis(TIMING);
  private static final List<Molecule> FEW =
      Stream.of("NAA", "Cr", "mI").map(name -> TRUTH.find(name).orElseThrow()).toList();
  private static final TimeAxis AXIS = new TimeAxis(1024, 4e-4, 0);
  private static final Acquisition SCAN = Acquisition.of(new TimeAxis(512, 5e-4, 0), MHZ, "1H");
  private static final double BETA = 2 * Math.PI;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aWrittenBasisIsReadBackHoweverItWasSaved() throws IOException {
    assertIsTruth(lcModel(text -> text));
    assertIsTruth(lcModel(text -> "\uFEFF" + text.replace("\n", "\r\n")));
    assertIsTruth(lcModel(text -> text.replace("$END", "/").replace('$', '&')));
    assertIsTruth(lcModel(text -> text.replace("HZPPPM = ", "hzpppm =\n ").replace("E-0", "D-0")));
    assertIsTruth(lcModel(text -> text.replace("30.000", "").replace(" -", "-")));
    assertIsTruth(lcModel(text -> text.replace("XTRASH = 0.", "FILRAW = '/a/\nb''s/METABO=x'")));
  }

  @Test
  public void aMoleculesOwnConcentrationScalesIt() throws IOException {
    Path file = lcModel(text -> text.replace("'Ins',\n CONC = 1.", "'Ins',\n CONC = 4."));
    double first = BasisFiles.open(file, SCAN).find("mI").orElseThrow().fid(SCAN).real()[0];
    assertEquals(FEW.get(2).fid(SCAN).real()[0] / 4, first, 1e-3);
  }

  @Test
  public void faultsAreNamed() throws IOException {
    assertRefused(lcModel(text -> text.replace("BADELT = ", "BADELT = -")), SCAN, "encrypted");
    assertRefused(lcModel(text -> text.substring(0, text.length() - 790)), SCAN, "Ins has");
    assertRefused(lcModel(text -> text.replace("2048", "2000000000")), SCAN, "NDATAB");
    assertRefused(lcModel(text -> text.replace("HZPPPM", "OTHER")), SCAN, "HZPPPM");
    assertRefused(lcModel(text -> text), Acquisition.of(AXIS, 297.2, "1H"), "297.2 MHz");
    assertRefused(lcModel(text -> text), Acquisition.of(AXIS, 120.3, "31P"), "31P");
    assertRefused(lcModel(text -> "1 2\n3 4\n"), SCAN, "not a basis");
    assertRefused(folder.getRoot().toPath().resolve("absent"), SCAN, "no such file");
    assertRefused(fsl("2H"), SCAN, "2H");
    Path mat = osprey();
    Files.write(mat, Arrays.copyOf(Files.readAllBytes(mat), 9000));
    assertRefused(mat, SCAN, "cut short");
    assertRefused(Files.writeString(mat, "MATLAB 7.3 MAT-file"), SCAN, "-v7");
  }

  @Test
  public void anotherEchoTimeGivesAWarning() throws IOException {
    Acquisition late = new Acquisition(AXIS, MHZ, "1H", 4.65, 0.144, 2);
    List<String> warnings = BasisFiles.open(lcModel(text -> text), late).notes().warnings();
    assertTrue(warnings.get(0), warnings.get(0).contains("30 ms, and the scan has 144 ms"));
  }

  @Test
  public void foldersAndMatlabFilesAreRead() throws IOException {
    Path fsl = fsl("1H");
    Files.writeString(fsl.resolve("._Cr.json"), "\"basis\"");
    Files.writeString(fsl.resolve("README.txt"), "A basis");
    assertEquals(3, BasisFiles.members(fsl).size());
    assertIsTruth(fsl);
    assertIsTruth(jmrui());
    assertIsTruth(osprey());
  }

  @Test
  public void anEmptyFileInAFolderIsNoMissingMolecule() throws IOException {
    Path root = jmrui();
    Files.writeString(root.resolve("Glu.txt"), "");
    InputException refusal = assertThrows(InputException.class, () -> BasisFiles.read(root));
    assertTrue(refusal.getMessage(), refusal.getMessage().contains("Glu.txt is empty"));
  }

  @Test
  public void theSimulatorAgreesWithPublishedBasesOfIdealPulses() {
    SequenceTiming press = TIMING.withFirstEchoTime(0.011);
    SequenceTiming slaser = SequenceTiming.of(PulseSequence.SLASER, 0.028);
    assertAgrees("challenge/press3T_30ms.BASIS", press, 0.99);
    assertAgrees("challenge/basis-jmrui", press, 0.99);
    assertAgrees("basis/slaser_123_mhz.basis", slaser, 0.99);
    assertAgrees("basis/basis_3T", slaser, 0.99);
  }

  @Test
  public void aSingletThatIsNarrowerThanTheOthersKeepsItsOwnWidth() {
    Acquisition scan = Acquisition.of(AXIS, 123, "1H");
    Basis basis = BasisFiles.open(SharedData.file("basis/slaser_123_mhz.basis"), scan);
    assertEquals(2 * Math.PI, basis.beta(scan), 0.01);
    assertEquals(Math.PI / 2, basis.beta(basis.find("NAA").orElseThrow(), scan), 0.05);
  }

  @Test
  public void theSimulatorIsNearPublishedBasesOfRealPulses() {
    assertAgrees("basis/basis_ge_press30.mat", TIMING, 0.9);
    assertAgrees(
        "basis/3T_PRESS_Philips_35ms_noMM.BASIS",
        SequenceTiming.of(PulseSequence.PRESS, 0.035),
        0.9);
    assertAgrees(
        "basis/basis_siemens_special9.basis", SequenceTiming.of(PulseSequence.PRESS, 0.009), 0.9);
  }

  /** Compares shape and size from 0.5 to 4.2 ppm, under a line as wide as in the brain. */
  private static void assertAgrees(String name, SequenceTiming timing, double leastCorrelation) {
    Path path = SharedData.file(name);
    Basis published = BasisFiles.calibrated(path, BasisFiles.read(path));
    assertEquals(List.of(), published.notes().warnings());
    double mhz = published.mhz();
    Basis own = new Simulator(mhz).basis(timing);
    Acquisition scan =
        new Acquisition(new TimeAxis(256, 1 / (3.7 * mhz), 0), mhz, "1H", 2.35, 0, 0);
    for (String molecule : List.of("NAA", "Cr", "PCh", "Glu", "Gln", "mI", "Tau", "GABA", "Asp")) {
      double width = 0.15 * mhz;
      Molecule theirs = published.find(molecule).orElseThrow();
      Fid a =
          damped(
              own.find(molecule).orElseThrow().fid(scan),
              width + published.beta(theirs, scan),
              published.gamma(theirs, scan));
      Fid b = damped(theirs.fid(scan), width, 0);
      double product = (a.energy() + b.energy() - a.minus(b).energy()) / 2;
      double correlation = product / Math.sqrt(a.energy() * b.energy());
      String which = name + " " + molecule;
      assertEquals(which, 1, correlation, 1 - leastCorrelation);
      assertEquals(which, 1, product / a.energy(), leastCorrelation > 0.95 ? 0.05 : 0.25);
    }
  }

  private static void assertIsTruth(Path path) {
    Basis basis = BasisFiles.open(path, SCAN);
    assertEquals(3, basis.molecules().size());
    assertEquals(BETA, basis.beta(), 0.01);
    for (Molecule molecule : FEW) {
      Fid expected = damped(molecule.fid(SCAN), BETA, 0);
      Fid read = basis.find(molecule.name()).orElseThrow().fid(SCAN);
      assertEquals(molecule.name(), 0, read.minus(expected).energy() / expected.energy(), 1e-6);
    }
  }

  private static void assertRefused(Path path, Acquisition scan, String cause) {
    String message =
        assertThrows(InputException.class, () -> BasisFiles.open(path, scan)).getMessage();
    assertTrue(message, message.startsWith(path + ": ") && message.contains(cause));
  }

  private Path lcModel(UnaryOperator<String> change) throws IOException {
    StringWriter text = new StringWriter();
    LcModelBasisWriter.write(FEW, TIMING, MHZ, AXIS, BETA / Math.PI, text);
    return Files.writeString(folder.newFile().toPath(), change.apply(text.toString()));
  }

  private Path fsl(String nucleus) throws IOException {
    Path root = folder.newFolder().toPath();
    for (Molecule molecule : FEW) {
      Fid fid = stored(molecule, 4.65);
      Files.writeString(
          root.resolve(molecule.name() + ".json"),
          """
          {"basis": {"basis_re": %s, "basis_im": %s, "basis_dwell": 4e-4, "basis_centre": %s,
           "basis_width": null, "basis_nucleus": "%s"}}"""
              .formatted(
                  Arrays.toString(fid.real()), Arrays.toString(fid.imaginary()), MHZ, nucleus));
    }
    return root;
  }

  private Path jmrui() throws IOException {
    Path root = folder.newFolder().toPath();
    for (Molecule molecule : FEW) {
      StringBuilder text =
          new StringBuilder(
              """
              jMRUI Data Textfile
              PointsInDataset: 1024
              SamplingInterval: 0.4
              TransmitterFrequency: 1.27731E8
              Signal 1 out of 1 in file
              """);
      Fid fid = stored(molecule, 4.65);
      for (int n = 0; n < fid.points(); n++) {
        text.append(fid.real()[n]).append('\t').append(-fid.imaginary()[n]).append('\n');
      }
      Files.writeString(root.resolve(molecule.name() + ".txt"), text);
    }
    return root;
  }

  private Path osprey() throws IOException {
    Matrix fids = Mat5.newComplex(AXIS.points(), FEW.size());
    Cell names = Mat5.newCell(1, FEW.size());
    for (int m = 0; m < FEW.size(); m++) {
      names.set(m, Mat5.newString(FEW.get(m).name()));
      Fid fid = stored(FEW.get(m), 3);
      for (int n = 0; n < fid.points(); n++) {
        fids.setDouble(n, m, fid.real()[n]);
        fids.setImaginaryDouble(n, m, -fid.imaginary()[n]);
      }
    }
    Struct basis =
        Mat5.newStruct()
            .set("fids", fids)
            .set("name", names)
            .set("dwelltime", Mat5.newScalar(AXIS.dwell()))
            .set("Bo", Mat5.newScalar(3))
            .set("centerFreq", Mat5.newScalar(3));
    return Mat5.writeToFile(Mat5.newMatFile().addArray("BASIS", basis), folder.newFile()).toPath();
  }

  private static Fid stored(Molecule molecule, double centre) {
    return damped(molecule.fid(new Acquisition(AXIS, MHZ, "1H", centre, 0, 0)), BETA, 0);
  }

  private static Fid damped(Fid fid, double beta, double gamma) {
    Line shape = new Line(1, 0, 0, beta, gamma);
    double[] real = new double[fid.points()];
    double[] imaginary = new double[fid.points()];
    for (int n = 0; n < real.length; n++) {
      real[n] = fid.real()[n] * shape.envelope(fid.axis().time(n));
      imaginary[n] = fid.imaginary()[n] * shape.envelope(fid.axis().time(n));
    }
    return new Fid(fid.axis(), real, imaginary);
  }
}
