package org.fidmap.io.nifti;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Maps, images and masks. */
public class NiftiVolumesTest {
  private static final Grid GRID =
      new Grid(3, 2, 1, new Affine(-10, 0, 0, 7, 0, 20, 0, 8, 0, 0, 5, 9), true);

  @Rule public final TemporaryFolder scratch = new TemporaryFolder();

  @Test
  public void mapsComeBackWithTheirFramesAndPlace() throws IOException {
    float[] values = {1, Float.NaN, -3, 4e-20f, 5, 6, 7, 8, 9, 10, 11, 12};
    for (Grid grid :
        List.of(GRID, Grid.unlocated(3, 2, 1), new Grid(3, 2, 1, Affine.scaling(1, 2, 3), false))) {
      Volume again = NiftiVolumes.read(write("map.NII.GZ", new Volume(grid, 2, values)));
      assertEquals(grid, again.grid());
      assertEquals(2, again.frames());
      assertArrayEquals(values, again.values(), 0);
    }
  }

  @Test
  public void moreFramesThanNifti1CountsAreKept() throws IOException {
    Volume series = new Volume(Grid.unlocated(1, 1, 1), 70_000, new float[70_000]);
    assertEquals(70_000, NiftiVolumes.read(write("map.nii", series)).frames());
  }

  @Test
  public void quaternionAgreesWithTheSformForAnyTurnAndHandedness() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      // Even trials are half turns about an axis, whose quaternion has no real part.
      double[][] edges = {{2, 0, 0}, {0, 3, 0}, {0, 0, trial % 4 < 2 ? 4 : -4}};
      for (int axis = 0; axis < 3; axis++) {
        double angle = trial % 2 == 0 ? Math.PI * random.nextInt(2) : 6 * random.nextDouble();
        for (double[] edge : edges) {
          double first = edge[axis];
          edge[axis] = Math.cos(angle) * first - Math.sin(angle) * edge[(axis + 1) % 3];
          edge[(axis + 1) % 3] = Math.sin(angle) * first + Math.cos(angle) * edge[(axis + 1) % 3];
        }
      }
      double[] rows = new double[12];
      Arrays.setAll(rows, i -> i % 4 == 3 ? i : edges[i % 4][i / 4]);
      ByteBuffer file =
          bytes(new Volume(new Grid(1, 1, 1, new Affine(rows), true), 1, new float[1]));
      assertArrayEquals(rows, read(file.putShort(254, (short) 0)).grid().affine().toArray(), 1e-3);
    }
  }

  @Test
  public void everyRealDatatypeIsReadAndScaled() throws IOException {
    int[][] types = {{2, 1}, {256, 1}, {4, 2}, {512, 2}, {8, 4}, {768, 4}, {1024, 8}, {1280, 8}};
    double[] allBitsSet = {255, -1, -1, 65535, -1, 0x1p32 - 1, -1, 0x1p64};
    for (int i = 0; i < types.length; i++) {
      byte[] file =
          Arrays.copyOf(
              bytes(new Volume(Grid.unlocated(1, 1, 1), 1, new float[1])).array(),
              352 + types[i][1]);
      Arrays.fill(file, 352, file.length, (byte) -1);
      ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
      header.putShort(70, (short) types[i][0]).putFloat(112, 2).putFloat(116, 10);
      assertEquals((float) (2 * allBitsSet[i] + 10), read(header).values()[0], 0);
    }
  }

  @Test
  public void mutatedHeadersGiveOnlyInputErrors() throws IOException {
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      ByteBuffer file = bytes(new Volume(GRID, 1, new float[] {1, 0, 0, 0, 0, 0}));
      for (int change = 0; change < 3; change++) {
        file.put(random.nextInt(352), (byte) random.nextInt());
      }
      Path path = Files.write(scratch.getRoot().toPath().resolve("mask.nii"), file.array());
      try {
        assertTrue(MaskFile.read(path, GRID).length() <= GRID.voxels());
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 50);
  }

  @Test
  public void maskIsMatchedByPlaceOrElseByIndex() throws IOException {
    float[] values = {2, 0, 0, 0, Float.NaN, 0};
    assertEquals("{0}", mask(GRID, values).toString());
    assertEquals("{0}", mask(new Grid(3, 2, 1, Affine.scaling(1, 1, 1), true), values).toString());
    Affine flipped = new Affine(10, 0, 0, -13, 0, 20, 0, 8, 0, 0, 5, 9);
    assertEquals("{2}", mask(new Grid(3, 2, 1, flipped, true), values).toString());
  }

  @Test
  public void maskOfOtherVoxelsOrOfNoneIsRefused() {
    Affine moved = new Affine(-10, 0, 0, 12, 0, 20, 0, 8, 0, 0, 5, 9);
    float[] ones = {1, 1, 1, 1, 1, 1};
    assertTrue(refusal(new Grid(3, 2, 1, moved, true), ones).contains("elsewhere"));
    assertTrue(
        refusal(Grid.unlocated(2, 3, 1), ones).contains("2 x 3 x 1 voxels and the scan 3 x 2 x 1"));
    assertTrue(refusal(GRID, new float[6]).contains("empty"));
  }

  private String refusal(Grid own, float[] values) {
    return assertThrows(InputException.class, () -> mask(own, values)).getMessage();
  }

  private BitSet mask(Grid own, float[] values) throws IOException {
    return MaskFile.read(write("mask.nii", new Volume(own, 1, values)), GRID);
  }

  private Path write(String name, Volume volume) throws IOException {
    Path file = scratch.getRoot().toPath().resolve(name);
    NiftiVolumes.write(volume, file);
    return file;
  }

  private Volume read(ByteBuffer content) throws IOException {
    return NiftiVolumes.read(
        Files.write(scratch.getRoot().toPath().resolve("a.nii"), content.array()));
  }

  private static ByteBuffer bytes(Volume volume) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NiftiVolumes.write(volume, out);
    return ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
