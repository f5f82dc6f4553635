package org.fidmap.io.format;

import static org.fidmap.io.format.Samples.assertRefused;
import static org.fidmap.io.format.Samples.assertWarns;
import static org.fidmap.io.format.Samples.interleaved;
import static org.fidmap.io.format.Samples.open;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.fidmap.io.format.storage.SampleType;
import org.fidmap.scan.ExtraAxis;
import org.fidmap.scan.Scan;
import org.junit.Test;

/** The rules of NIfTI-MRS, RDA, SDAT, Bruker, Varian and binary jMRUI. */
public class BinaryFormatsTest extends ScratchFolders {
  @Test
  public void niftiQuaternionInMetresEqualsTheSformInMillimetres() throws IOException {
    double[] expected = {-10, 0, 0, 1, 0, -20, 0, 2, 0, 0, -5, 3};
    for (byte[] content :
        List.of(
            Example.nifti1(Bin.big(), Example.JSON), Example.nifti2(Bin.little(), Example.JSON))) {
      Scan scan = open(write("a.nii", content));
      assertArrayEquals(expected, scan.grid().affine().toArray(), 1e-9);
      assertEquals(List.of(new ExtraAxis("DIM_EDIT", 2)), scan.axes());
    }
  }

  @Test
  public void niftiSlopeScalesTheSamples() throws IOException {
    byte[] content = Example.nifti1(Bin.big(), Example.JSON);
    ByteBuffer.wrap(content).putFloat(112, 0.5f);
    assertEquals(
        Samples.imaginary(1, 2) / 2, open(write("a.nii", content)).fid(1, 0).imaginary()[2], 0);
  }

  @Test
  public void niftiDynamicsWithChangingEchoTimesAreNoRepeats() throws IOException {
    String axis = "\"dim_5\": \"DIM_DYN\", \"dim_5_header\": {\"EchoTime\": ";
    assertEquals(ExtraAxis.REPEAT, nifti(axis + "[0.03, 0.03]}").axes().get(0).tag());
    assertEquals("DIM_USER_0", nifti(axis + "[0.03, 0.06]}").axes().get(0).tag());
    assertEquals(
        "DIM_USER_0", nifti(axis + "{\"start\": 0.03, \"increment\": 0.03}}").axes().get(0).tag());
  }

  @Test
  public void rdaLiesWhereTheSameDicomDoesAlsoWithDecimalCommas() throws IOException {
    Example commas =
        Example.rda()
            .replacing("123.25", "123,25")
            .replacing("-15.0", "-15,0")
            .replacing("400.0", "400,0");
    Scan scan = commas.assertIntact(folder());
    assertArrayEquals(DicomFormatTest.AFFINE, scan.grid().affine().toArray(), 1e-9);
    assertEquals(0, scan.acquisition().axis().start(), 0);
  }

  @Test
  public void sdatGridIsCentredOnItsOffset() throws IOException {
    Scan scan = open(write(Example.sdatGrid()));
    assertArrayEquals(
        new double[] {-10, 0, 0, 9, 0, -10, 0, 3, 0, 0, 5, 0.5},
        scan.grid().affine().toArray(),
        1e-9);
    assertWarns(scan, "orientation is unconfirmed");
  }

  @Test
  public void fractionalBandwidthIsKept() throws IOException {
    Scan scan = open(write(Example.sdatRows().replacing("2500.0", "2604,1667")));
    assertEquals(2604.1667, scan.acquisition().axis().bandwidth(), 1e-9);
  }

  @Test
  public void sdatRowsAreRepeatsUnlessSomethingSaysOtherwise() throws IOException {
    Example rows = Example.sdatRows();
    assertEquals(List.of(new ExtraAxis(ExtraAxis.REPEAT, 4)), open(write(rows)).axes());
    byte[] withWater = rows.files().get("scan.SDAT").clone();
    for (int at = 1; at < 8 * Samples.POINTS; at += 4) {
      withWater[at] += 3;
    }
    for (Example other :
        List.of(
            rows.replacing("\"no\"", "\"yes\""),
            rows.replacing("35.0", "68"),
            rows.edited(text -> text + "scan_id : MEGA_PRESS"),
            rows.with("scan.SDAT", withWater))) {
      Scan scan = open(write(other));
      assertEquals(List.of(new ExtraAxis("DIM_USER_1", 4, "rows")), scan.axes());
      assertWarns(scan, "not averaged");
    }
  }

  @Test
  public void vaxFloatsHaveNoInfinityAndNoSubnormals() {
    double[] real = new double[1];
    double[] imaginary = new double[1];
    ByteBuffer bytes = ByteBuffer.wrap(Bin.little().shorts(0xFF80, 0, 0x0040, 1).done());
    SampleType.VAX.decode(bytes.order(ByteOrder.LITTLE_ENDIAN), 0, 8, real, imaginary);
    assertEquals(-0x1p126, real[0], 0);
    assertEquals(0, imaginary[0], 0);
  }

  @Test
  public void brukerFilterDelayIsDroppedAndItsFractionKeptAsTime() throws IOException {
    Scan scan = Example.bruker().assertIntact(folder());
    assertEquals(0.25 * Samples.DWELL, scan.acquisition().axis().start(), 1e-15);
    assertEquals(4, scan.acquisition().centrePpm(), 1e-12);
    Scan stated = Example.bruker().replacing("GRPDLY= -1", "GRPDLY= 2.5").assertIntact(folder());
    assertEquals(0.5 * Samples.DWELL, stated.acquisition().axis().start(), 1e-15);
    assertRefused(write(Example.bruker().replacing("DSPFVS= 13", "DSPFVS= 9")), "GRPDLY");
    assertRefused(write(Example.bruker().replacing("AQ_mod= 3", "AQ_mod= 2")), "not complex");
  }

  @Test
  public void brukerSeriesOfDoublesIsAnIndirectDimension() throws IOException {
    Bin ser =
        Bin.big().at(48).doubles(interleaved(0, 1, -1)).at(1072).doubles(interleaved(1, 1, -1));
    String acqus = Example.bruker().headerText().replace("DTYPA= 0", "DTYPA= 2");
    Scan scan =
        Example.of(2, "ser", ser.at(2048).done()).with("acqus", acqus).assertIntact(folder());
    assertEquals(List.of(new ExtraAxis("DIM_INDIRECT_0", 2)), scan.axes());
  }

  @Test
  public void varianBlocksAreRepeatsOnlyAsSingleShots() throws IOException {
    Example varian = Example.varian();
    assertEquals(List.of(new ExtraAxis(ExtraAxis.REPEAT, 4)), open(write(varian)).axes());
    assertEquals(
        "DIM_USER_1", open(write(varian.replacing("\"nt\"", "\"te\""))).axes().get(0).tag());
    assertEquals(
        new ExtraAxis(ExtraAxis.COIL, 2),
        open(write(varian.replacing("1 \"y\"", "1 \"yyn\""))).axes().get(0));
    assertRefused(
        write(varian.replacing("te 1 1", "nv 1 1").replacing("1 0.03", "1 4")), "k-space");
  }

  @Test
  public void jmruiGivesBeginTimeAndCentreAndKeepsSignalsApart() throws IOException {
    for (Example example : List.of(Example.mrui(), Example.jmruiText())) {
      Scan scan = example.assertIntact(folder());
      assertEquals(0.00025, scan.acquisition().axis().start(), 1e-15);
      assertEquals("DIM_USER_1", scan.axes().get(0).tag());
    }
    assertEquals(4.7, open(write(Example.mrui())).acquisition().centrePpm(), 0);
  }

  private Scan nifti(String more) throws IOException {
    String json = "{\"SpectrometerFrequency\": [50], \"ResonantNucleus\": [\"31P\"], " + more + "}";
    return open(write("a.nii", Example.nifti1(Bin.little(), json)));
  }
}
