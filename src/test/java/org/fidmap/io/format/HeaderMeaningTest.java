package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertIntact;
import static org.fidmap.io.format.Samples.assertRefused;
import static org.fidmap.io.format.Samples.assertWarns;
import static org.fidmap.io.format.Samples.interleaved;
import static org.fidmap.io.format.Samples.open;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fidmap.io.nifti.NiftiMrsWriter;
import org.fidmap.option.ScanOptions;
import org.fidmap.option.Settings;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.PulseSequence;
import org.fidmap.scan.Scan;
import org.fidmap.signal.Fid;
import org.junit.Test;

/** Keys that change what the samples mean, in NIfTI-MRS and the text formats. */
public class HeaderMeaningTest extends ScratchFolders {
  private static final String FID = "'SequenceName': 'fidcsi', 'EchoTime': 0.0023";

  @Test
  public void theFirstSampleLiesAtTheEchoTimePlusTheStartTime() throws IOException {
    Map<String, Double> cases =
        Map.of(
            FID,
            0.0023,
            FID + ", 'AcquisitionStartTime': 0, 'Manufacturer': 'GE'",
            0.0023,
            FID + ", 'AcquisitionStartTime': 0.0004",
            0.0027,
            FID + ", 'AcquisitionStartTime': 0.0023, 'ConversionMethod': 'FIDMap'",
            0.0023,
            "'EchoTime': 0.0023",
            0.0023,
            "'EchoTime': 0.0023, 'MixingTime': 0.02",
            0.0,
            "'EchoTime': 0.0023, 'SequenceName': 'svs_special'",
            0.0,
            "'EchoTime': 0.03, 'AcquisitionStartTime': -0.003",
            -0.003,
            "'dim_5_header': {'EchoTime': [0.001, 0.001]}",
            0.001);
    for (Map.Entry<String, Double> entry : cases.entrySet()) {
      Scan scan = open(nifti("31P", entry.getKey()));
      assertEquals(entry.getKey(), entry.getValue(), scan.acquisition().axis().start(), 1e-12);
      assertEquals(entry.getValue(), open(converted(scan)).acquisition().axis().start(), 1e-12);
    }
  }

  @Test
  public void doubtfulTimingIsNamed() throws IOException {
    assertWarns(open(nifti("1H", "'EchoTime': 0.004")), "--sequence fid");
    assertWarns(open(nifti("31P", "'SequenceName': 'fid', 'EchoTime': 0.03")), "too long");
    assertWarns(open(nifti("31P", FID + ", 'AcquisitionStartTime': 0.0023")), "were added");
    assertWarns(
        open(nifti("31P", FID + ", 'ProcessingApplied': [{'Method': 'Phasing'}]")),
        "--dead-time 0");
    assertWarns(open(nifti("1H", "'InversionTime': 0.7")), "700 ms");
  }

  @Test
  public void aGivenDeadTimeSurvivesConversion() throws IOException {
    for (String keys : List.of(FID, "'EchoTime': 0.0023", "'EchoTime': 0.03")) {
      Settings early = Settings.DEFAULTS.with(ScanOptions.DEAD_TIME, "-0.003");
      Scan scan = ScanFiles.open(nifti("31P", keys), early);
      assertEquals(-0.003, open(converted(scan)).acquisition().axis().start(), 1e-12);
    }
  }

  @Test
  public void theReceiverOffsetMovesTheCentre() throws IOException {
    Scan scan = open(nifti("1H", "'SpecFreqChemShift': 4.7, 'RxOffset': -2, 'TxOffset': 1"));
    assertEquals(2.7, scan.acquisition().centrePpm(), 1e-12);
    assertEquals(2.7, open(converted(scan)).acquisition().centrePpm(), 1e-12);
    assertEquals(2.65, open(nifti("1H", "'RxOffset': -2")).acquisition().centrePpm(), 1e-12);
  }

  @Test
  public void namesTellTheSequence() throws IOException {
    Map<String, String> names =
        Map.of(
            "*svs_se",
            "press",
            "csi_press",
            "press",
            "*csi_st",
            "steam",
            "steam7T",
            "steam",
            "eja_csi_slaser",
            "slaser",
            "semi-LASER",
            "slaser",
            "%SiemensSeq%\\\\csi_fid",
            "fid",
            "svs_laser",
            "",
            "water suppressed",
            "",
            "confidential",
            "");
    for (Map.Entry<String, String> name : names.entrySet()) {
      for (String key : List.of("SequenceName", "ProtocolName")) {
        Scan scan = open(nifti("1H", "'" + key + "': '" + name.getKey() + "'"));
        assertEquals(
            name.getKey(), PulseSequence.ofLabel(name.getValue()), scan.acquisition().sequence());
      }
    }
    assertWarns(open(nifti("1H", "'SequenceName': 'eja_svs_mpress'")), "edited");
  }

  @Test
  public void aWaterReferenceKeepsItsOwnEchoTimeAndSequence() throws IOException {
    Settings given =
        Settings.DEFAULTS.with(ScanOptions.ECHO_TIME, "0.144").with(ScanOptions.SEQUENCE, "slaser");
    Path own = nifti("1H", "'EchoTime': 0.03, 'SequenceName': 'svs_se'");
    assertEquals(0.144, ScanFiles.open(own, given).acquisition().echoTime(), 0);
    assertEquals(
        Optional.of(PulseSequence.SLASER),
        open(converted(ScanFiles.open(own, given))).acquisition().sequence());
    assertEquals(0.03, ScanFiles.openReference(own, given).acquisition().echoTime(), 0);
    assertEquals(
        Optional.of(PulseSequence.PRESS),
        ScanFiles.openReference(own, given).acquisition().sequence());
    assertEquals(
        0.144,
        ScanFiles.openReference(nifti("1H", "'TxOffset': 0"), given).acquisition().echoTime(),
        0);
  }

  @Test
  public void framesThatDifferAreNoRepeats() throws IOException {
    for (String keys :
        List.of(
            "'ExcitationFlipAngle': [70, 90]",
            "'EchoTime': {'start': 0.03, 'increment': 0.01}",
            "'EditCondition': ['ON', 'OFF']",
            "'Bval': {'Value': [0, 3000], 'Description': 'b-value'}",
            "'Bvec': {'Value': [[1, 0], [0, 1]], 'Description': ''}",
            "'private_Stimulus': {'Value': ['dark', 'light']}")) {
      Scan scan = open(nifti("1H", "'dim_5_header': {" + keys + "}"));
      assertEquals(keys, "DIM_USER_0", scan.axes().get(0).tag());
      assertWarns(scan, "not averaged");
      assertEquals(scan.axes(), open(converted(scan)).axes());
    }
    for (String keys :
        List.of(
            "'ExcitationFlipAngle': [90, 90.0]",
            "'Index': {'Value': [1, 2]}",
            "'OriginalFile': ['a', 'b']")) {
      assertEquals(
          keys,
          ExtraAxis.REPEAT,
          open(nifti("1H", "'dim_5_header': {" + keys + "}")).axes().get(0).tag());
    }
  }

  @Test
  public void conversionKeepsTheExperimentButNoFreeText() throws IOException {
    Scan scan =
        open(
            nifti(
                "129XE",
                "'SequenceName': 'steam_Erika', 'dim_5_info': 'Erika awake', 'MixingTime': 0.01, 'ExcitationFlipAngle': 20,"
                    + " 'dim_5_header': {'EditCondition': ['ON', 'OFF'], 'Erika': {'Value': ['Erika', '1970-01-31'], 'Description': 'Erika'}},"
                    + " 'ProcessingApplied': [{'Method': 'Apodization', 'Details': 'Erika, filter=exp.'}]"));
    assertEquals("exponential", scan.acquisition().protocol().apodisation().orElseThrow().shape());
    Path file = converted(scan);
    assertEquals(scan.acquisition(), open(file).acquisition());
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertFalse(text.contains("Erika") || text.contains("1970"));
    assertTrue(text.contains("\"EditCondition\":[\"ON\",\"OFF\"]") && text.contains("[\"129XE\"]"));
  }

  @Test
  public void aScanWithoutAPlaceIsWrittenWithoutOne() throws IOException {
    byte[] bytes = Files.readAllBytes(converted(open(write(Example.mrui()))));
    assertEquals(0, ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(344));
    assertFalse(new String(bytes, StandardCharsets.ISO_8859_1).contains("SpecFreqChemShift"));
  }

  @Test
  public void theExcitedVolumeIsRead() throws IOException {
    // The voxels are 10 x 20 x 5 mm, and the first is centred on (1, 2, 3).
    Scan scan =
        open(nifti("1H", "'VOI': [[20, 0, 0, -9], [0, 80, 0, 2], [0, 0, 5, 3], [0, 0, 0, 1]]"));
    double[] shares = new double[3];
    Arrays.setAll(shares, x -> scan.grid().excited().orElseThrow().share(scan.grid(), x));
    assertArrayEquals(new double[] {0.5, 1, 0.5}, shares, 1e-9);
    assertEquals(scan.grid(), open(converted(scan)).grid());

    String voi =
        "VOIPositionSag: 1|VOIPositionCor: 2|VOIPositionTra: 3|VOIReadoutFOV: 20|VOIPhaseFOV: 30|VOIThickness: 8|";
    Scan rda =
        open(write(Example.rda().replacing("Nucleus", voi.replace("|", "\r\n") + "Nucleus")));
    assertArrayEquals(
        new double[] {-20, 0, 0, -1, 0, 0, -8, -2, 0, -30, 0, 3},
        rda.grid().excited().orElseThrow().affine().toArray(),
        1e-9);
  }

  @Test
  public void lcModelsBrukerKeyConjugates() throws IOException {
    for (String truth : List.of("T", ".TRUE.", ".t.")) {
      assertIntact(open(raw(block("BRUKER=" + truth, interleaved(0, 1, -1)))), 1);
    }
    assertIntact(open(raw(block("BRUKER=F, SEQACQ=.FALSE.", interleaved(0, 1, 1)))), 1);
  }

  @Test
  public void sequentialSamplesAreAligned() throws IOException {
    double turn = 0.3 * Math.PI;
    double[] values = new double[128];
    for (int n = 0; n < 64; n++) {
      values[2 * n] = Math.cos(turn * n);
      values[2 * n + 1] = -Math.sin(turn * (n + 0.5));
    }
    Fid fid = open(raw(block("SEQACQ=T", values))).fid(0, 0);
    assertEquals(48, fid.points());
    for (int n = 0; n < fid.points(); n++) {
      double angle = turn * fid.axis().time(n) / Samples.DWELL;
      assertEquals(Math.cos(angle), fid.real()[n], 1e-5);
      assertEquals(Math.sin(angle), fid.imaginary()[n], 3e-3);
    }
  }

  @Test
  public void eachLcModelBlockIsAFid() throws IOException {
    String first = block("", interleaved(0, 1, 1));
    assertIntact(open(raw(first + block("", interleaved(1, 1, 1)))), 2);
    assertRefused(raw(first + block("", interleaved(1, 3, 1))), "differ in length");
    assertRefused(raw(first + block("BRUKER=T", interleaved(1, 1, 1))), "differ in BRUKER");
  }

  @Test
  public void tarquinsZerosMeanUnknown() throws IOException {
    Scan scan = open(write(Example.dpt()));
    assertEquals(4.72, scan.acquisition().centrePpm(), 0);
    assertEquals(0.03, scan.acquisition().echoTime(), 0);
    scan = open(write(Example.dpt().replacing("4.72", "0").replacing("3.0e-02", "0")));
    assertEquals(4.65, scan.acquisition().centrePpm(), 0);
    assertEquals(Double.NaN, scan.acquisition().echoTime(), 0);
  }

  @Test
  public void paraVisionIsNotTakenForTopSpin() throws IOException {
    Path fid = write(Example.bruker().with("method", "##$Method=<Bruker:PRESS>\n"));
    assertRefused(fid, "ParaVision");
    Files.delete(fid.resolveSibling("acqus"));
    assertRefused(fid, "ParaVision");
    assertRefused(fid.getParent(), "ParaVision");
  }

  private Path nifti(String nucleus, String keys) throws IOException {
    String json =
        "{'SpectrometerFrequency': [123.25], 'ResonantNucleus': ['"
            + nucleus
            + "'], 'dim_5': 'DIM_DYN', "
            + keys
            + "}";
    return write("scan.nii", Example.nifti2(Bin.little(), json.replace('\'', '"')));
  }

  private Path converted(Scan scan) throws IOException {
    Path file = folder().resolve("out.nii");
    NiftiMrsWriter.write(scan, file);
    return file;
  }

  private Path raw(String blocks) throws IOException {
    String text = " $SEQPAR\n hzpppm=123.25\n dwellTime=0.0004\n $END\n" + blocks;
    return write("scan.RAW", text.getBytes(StandardCharsets.US_ASCII));
  }

  private static String block(String keys, double[] values) {
    return " $NMID\n FMTDAT='(2E15.6)' "
        + keys
        + "\n $END\n"
        + Example.rows("%15.6E%15.6E\n", values);
  }
}
