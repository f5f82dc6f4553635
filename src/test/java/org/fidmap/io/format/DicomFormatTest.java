package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertIntact;
import static org.fidmap.io.format.Samples.assertRefused;
import static org.fidmap.io.format.Samples.assertWarns;
import static org.fidmap.io.format.Samples.interleaved;
import static org.fidmap.io.format.Samples.open;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.junit.Test;

/** Both kinds of DICOM, in one file or several. */
public class DicomFormatTest extends ScratchFolders {
  /** The generated slices in RAS: x to the left, y to the feet and z to the back. */
  static final double[] AFFINE = {-10, 0, 0, 10, 0, 0, -5, -7, 0, -20, 0, 30};

  private final DicomFiles dicom = new DicomFiles(true, true);

  @Test
  public void everyEncodingGivesTheSameGrid() throws IOException {
    for (int kind = 0; kind < 4; kind++) {
      DicomFiles files = new DicomFiles(kind % 2 == 0, kind < 2);
      for (byte[] content :
          List.of(
              files.csa("1.2", 1, DicomFiles.csaEntries(2, 7), interleaved(0, 12, 1)),
              files.standard("Siemens", 3, 2, new double[] {7, 12}, interleaved(0, 12, -1)))) {
        Scan scan = assertIntact(open(write("a", content)), 12);
        assertArrayEquals(AFFINE, scan.grid().affine().toArray(), 1e-9);
        assertWarns(scan, "orientation is unconfirmed");
      }
    }
  }

  @Test
  public void filesOfOneSliceEachAreStackedByPosition() throws IOException {
    Path folder = slices(2, 0, 1);
    Files.write(
        folder.resolve("other"),
        dicom.csa("1.3", 1, DicomFiles.csaEntries(1, 22), interleaved(0, 6, 1)));
    for (String name : List.of("0", "1", "2")) {
      Scan scan = assertIntact(open(folder.resolve(name)), 18);
      assertEquals(3, scan.grid().nz());
      assertArrayEquals(AFFINE, scan.grid().affine().toArray(), 1e-9);
      assertEquals(
          Stream.of("0", "1", "2").map(folder::resolve).toList(),
          ScanFiles.members(folder.resolve(name)));
    }
    assertIntact(open(folder.resolve("other")), 6);
  }

  @Test
  public void missingOrCutSliceIsRefused() throws IOException {
    assertRefused(slices(0, 1, 3).resolve("0"), "one is missing");
    for (int kept : new int[] {500, 2500}) {
      Path folder = slices(0, 1, 2);
      Files.write(
          folder.resolve("2"), Arrays.copyOf(Files.readAllBytes(folder.resolve("2")), kept));
      assertRefused(folder.resolve("0"), "cut short");
    }
  }

  @Test
  public void copyOfAFileIsAScanOfItsOwn() throws IOException {
    Path folder = slices(0);
    Path copy = Files.copy(folder.resolve("0"), folder.resolve("copy"));
    assertIntact(open(copy), 6);
    assertEquals(List.of(copy), ScanFiles.members(copy));
  }

  @Test
  public void transientsAreRepeatsOnlyForPlainSequences() throws IOException {
    for (String sequence : List.of("*csi_se", "eja_csi_mpress")) {
      Path folder = folder();
      Map<String, String> entries = DicomFiles.csaEntries(1, 7);
      entries.put("SequenceName", sequence);
      Files.write(folder.resolve("b"), dicom.csa("1.2", 1, entries, interleaved(0, 6, 1)));
      Files.write(folder.resolve("a"), dicom.csa("1.2", 2, entries, interleaved(6, 6, 1)));
      Scan scan = assertIntact(open(folder), 12);
      assertEquals(sequence.equals("*csi_se"), scan.axes().get(0).tag().equals(ExtraAxis.REPEAT));
    }
  }

  @Test
  public void framesOfOneVoxelAreRepeatsExceptForPhilipsWater() throws IOException {
    for (String maker : List.of("Philips", "Siemens")) {
      Scan scan =
          open(write("a", dicom.standard(maker, 1, 1, new double[2], interleaved(0, 2, -1))));
      ExtraAxis expected =
          maker.equals("Philips") ? ExtraAxis.SIGNAL_AND_WATER : new ExtraAxis(ExtraAxis.REPEAT, 2);
      assertEquals(List.of(expected), scan.axes());
      assertEquals(4.7, scan.acquisition().centrePpm(), 0);
    }
  }

  @Test
  public void theShiftReferenceIsTheCentreUnlessItIsUnset() throws IOException {
    for (double centre : new double[] {2.7, 8, -1, 0}) {
      Scan scan = standard(dicom.element(0x00189053, "FD", Bin.little().doubles(centre).done()));
      assertEquals(centre == 0 ? 4.65 : centre, scan.acquisition().centrePpm(), 0);
      assertEquals(centre == 0, scan.notes().warnings().toString().contains("--centre-ppm"));
    }
  }

  @Test
  public void declaredFiltersAndTheTechniqueAreRead() throws IOException {
    Scan scan =
        standard(
            dicom.text(0x00189065, "CS", "GAUSSIAN"),
            dicom.text(0x00189054, "CS", "STEAM"),
            dicom.text(0x00189064, "CS", "HANNING"));
    assertEquals("gaussian", scan.acquisition().protocol().apodisation().orElseThrow().shape());
    assertEquals(PulseSequence.STEAM, scan.acquisition().sequence().orElseThrow());

    assertWarns(scan, "k-space");
  }

  @Test
  public void threeSlabsAreTheExcitedVolume() throws IOException {
    byte[][] slabs = new byte[3][];
    for (int i = 0; i < 3; i++) {
      double[] unit = new double[3];
      unit[i] = 1;
      slabs[i] =
          Bin.little()
              .bytes(dicom.element(0x00189104, "FD", Bin.little().doubles(10 + i).done()))
              .bytes(dicom.element(0x00189105, "FD", Bin.little().doubles(unit).done()))
              .bytes(
                  dicom.element(
                      0x00189106,
                      "FD",
                      Bin.little().doubles(unit[0], 2 * unit[1], 3 * unit[2]).done()))
              .done();
    }
    assertArrayEquals(
        new double[] {-10, 0, 0, -1, 0, -11, 0, -2, 0, 0, 12, 3},
        standard(dicom.sequence(0x00189126, slabs))
            .grid()
            .excited()
            .orElseThrow()
            .affine()
            .toArray(),
        1e-9);
  }

  @Test
  public void theProtocolCorrectsADoubledPositionAndNamesTheSequence() throws IOException {
    String protocol =
        "tSequenceFileName\t = \t\"\"%CustomerSeq%\\csi_slaser\"\"\nsSpecPara.sVoI.dThickness = 5\nsSpecPara.sVoI.sPosition.dSag = 12\nsSpecPara.sVoI.sPosition.dTra = -4";
    Map<String, String> entries = DicomFiles.csaEntries(1, 7);
    entries.putAll(Map.of("VoiThickness", "5", "VoiPhaseFoV", "30", "VoiReadoutFoV", "20"));
    for (int factor = 1; factor <= 3; factor++) {
      entries.put("VoiPosition", 12 * factor + "\\0\\" + -4 * factor);
      Scan scan = open(write("a", dicom.csa("1.2", 1, entries, protocol, interleaved(0, 6, 1))));
      assertEquals(
          factor == 3 ? -36 : -12, scan.grid().excited().orElseThrow().affine().get(0, 3), 0);
      assertEquals(factor > 1, scan.notes().warnings().toString().contains("contradicts"));
      assertEquals(PulseSequence.SLASER, scan.acquisition().sequence().orElseThrow());
    }
  }

  private Scan standard(byte[]... elements) throws IOException {
    Bin more = Bin.little();
    Arrays.stream(elements).forEach(more::bytes);
    return open(
        write(
            "a",
            dicom.standard("Siemens", 3, 2, new double[] {7}, interleaved(0, 6, -1), more.done())));
  }

  @Test
  public void oldCsaHeadersNeedNoFrameOrPointCount() throws IOException {
    Map<String, String> entries = DicomFiles.csaEntries(1, 7);
    entries.remove("NumberOfFrames");
    entries.remove("DataPointColumns");
    assertIntact(open(write("a", dicom.csa("1.2", 1, entries, interleaved(0, 6, 1)))), 6);
  }

  @Test
  public void philipsPrivateClassOpensWithAWarning() throws IOException {
    byte[] content =
        dicom
            .start("1.3.46.670589.11.0.0.12.1", "Philips")
            .bytes(dicom.text(0x20011083, "DS", "123.25"))
            .bytes(dicom.text(0x20011087, "SH", "1H"))
            .bytes(
                dicom.element(0x20051270, "OF", Bin.little().floats(interleaved(0, 1, -1)).done()))
            .bytes(dicom.element(0x20051357, "FL", Bin.little().floats(2500).done()))
            .done();
    assertWarns(assertIntact(open(write("a", content)), 1), "sign rule");
  }

  @Test
  public void spectraAreRefused() throws IOException {
    Map<String, String> entries = DicomFiles.csaEntries(1, 7);
    entries.put("SignalDomainColumns", "FREQUENCY");
    assertRefused(
        write("a", dicom.csa("1.2", 1, entries, interleaved(0, 6, 1))), "spectra, not FIDs");
  }

  /** One file for each of these slices, named and numbered in the given order. */
  private Path slices(int... slices) throws IOException {
    Path folder = folder();
    for (int i = 0; i < slices.length; i++) {
      Map<String, String> entries = DicomFiles.csaEntries(1, 7 + 5 * slices[i]);
      Files.write(
          folder.resolve("" + i),
          dicom.csa("1.2", i + 1, entries, interleaved(6 * slices[i], 6, 1)));
    }
    return folder;
  }
}
