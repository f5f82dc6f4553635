package org.fidmap.io.anatomy;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.fidmap.io.nifti.NiftiVolumes;
import org.fidmap.io.nifti.Volume;
import org.fidmap.mapping.setup.TissueFractions;
import org.fidmap.scan.Affine;
import org.fidmap.scan.Grid;
import org.fidmap.signal.InputException;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A double-oblique scan over a mirrored anatomy that is oblique in another way. */
public class TissueMapsTest {
  private static final Vector3D CENTRE = new Vector3D(12, -20, 31);
  private static final Rotation TURN = turn(1, 2, 0.5, 0.7);
  private static final Grid SCAN = grid(3, 1, 1, TURN, new double[] {14, 16, 20}, CENTRE);
  private static final Grid ANATOMY =
      grid(64, 64, 56, turn(0, 1, 3, -0.3), new double[] {-1, 1, 1.2}, new Vector3D(11, -19, 30));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aBallAndAPlaneHaveTheirKnownVolumes() throws IOException {
    // A ball of CSF fills the middle voxel's width. Grey matter ends a quarter into the last voxel.
    ToDoubleFunction<Vector3D> ball = place -> place.getNorm() < 7 ? 1 : 0;
    ToDoubleFunction<Vector3D> grey =
        place -> place.getX() < 10.5 ? 1 - ball.applyAsDouble(place) : 0;
    List<TissueFractions> fractions =
        TissueMaps.read(map(grey), map(place -> place.getX() < 10.5 ? 0 : 0.8), map(ball), SCAN);
    double share = 4 * Math.PI / 3 * 7 * 7 * 7 / (14 * 16 * 20);
    assertFractions(1, 0, 0, fractions.get(0));
    assertFractions(1 - share, 0, share, fractions.get(1));
    assertFractions(0.25, 0.6, 0, fractions.get(2));
  }

  @Test
  public void wrongMapsAreRefusedWithTheirCause() throws IOException {
    Path little = map(place -> 0.1);
    Path half = map(place -> 0.5);
    Path most = map(place -> 0.7);
    Grid elsewhere = grid(3, 1, 1, TURN, new double[] {14, 16, 20}, new Vector3D(300, 0, 0));
    assertRefused("labels", map(place -> 3), half, little, SCAN);
    assertRefused("more than 1", most, half, little, SCAN);
    assertRefused("the same", little, half, little, SCAN);
    assertRefused("no tissue where", most, half, little, elsewhere);
    assertRefused("where it lies", most, half, little, Grid.unlocated(1, 1, 1));
  }

  private static void assertRefused(String cause, Path grey, Path white, Path csf, Grid scan) {
    String message =
        assertThrows(InputException.class, () -> TissueMaps.read(grey, white, csf, scan))
            .getMessage();
    assertTrue(message, message.contains(cause));
  }

  private static void assertFractions(
      double grey, double white, double csf, TissueFractions found) {
    assertEquals(grey, found.grey(), 0.01);
    assertEquals(white, found.white(), 0.01);
    assertEquals(csf, found.csf(), 0.01);
  }

  /** A map of a function of millimetres along the scan's own axes, from its centre. */
  private Path map(ToDoubleFunction<Vector3D> probability) throws IOException {
    float[] values = new float[ANATOMY.voxels()];
    for (int v = 0; v < values.length; v++) {
      Vector3D place =
          new Vector3D(ANATOMY.affine().apply(ANATOMY.x(v), ANATOMY.y(v), ANATOMY.z(v)));
      values[v] = (float) probability.applyAsDouble(TURN.applyInverseTo(place.subtract(CENTRE)));
    }
    Path file = folder.newFolder().toPath().resolve("map.nii");
    NiftiVolumes.write(new Volume(ANATOMY, 1, values), file);
    return file;
  }

  private static Rotation turn(double x, double y, double z, double angle) {
    return new Rotation(new Vector3D(x, y, z), angle, RotationConvention.VECTOR_OPERATOR);
  }

  private static Grid grid(int nx, int ny, int nz, Rotation turn, double[] edges, Vector3D centre) {
    double[][] matrix = turn.getMatrix();
    int[] counts = {nx, ny, nz};
    double[] rows = new double[12];
    for (int row = 0; row < 3; row++) {
      rows[4 * row + 3] = centre.toArray()[row];
      for (int axis = 0; axis < 3; axis++) {
        rows[4 * row + axis] = matrix[row][axis] * edges[axis];
        rows[4 * row + 3] -= rows[4 * row + axis] * (counts[axis] - 1) / 2;
      }
    }
    return new Grid(nx, ny, nz, new Affine(rows), true);
  }
}
