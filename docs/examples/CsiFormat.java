import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.imglib2.img.array.ArrayImgs;
import org.fidmap.spi.ScanData;
import org.fidmap.spi.ScanFormat;
import org.scijava.plugin.Plugin;

/** A made-up format, big-endian: "CSI1", nx, ny, points, dwell, MHz, then pairs with x fastest. */
@Plugin(type = ScanFormat.class, name = "Example CSI")
public class CsiFormat implements ScanFormat {
  @Override
  public boolean recognises(Path file, byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith("CSI1");
  }

  @Override
  public ScanData read(Path file) throws IOException {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
      in.skipNBytes(4);
      long[] size = {in.readInt(), in.readInt(), in.readInt()};
      Map<String, ?> facts = Map.of("dwell", in.readDouble(), "mhz", in.readDouble());
      byte[] rest = in.readAllBytes();
      if (rest.length != 8 * size[0] * size[1] * size[2]) {
        throw new IOException("it is cut short; export it again");
      }
      float[] pairs = new float[rest.length / 4];
      ByteBuffer.wrap(rest).asFloatBuffer().get(pairs);
      return ScanData.of(ArrayImgs.complexFloats(pairs, size), facts)
          .withAffine(10, 0, 0, 0, 0, 10, 0, 0, 0, 0, 15, 0);
    }
  }
}
