package org.fidmap.io.result;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fidmap.io.render.ColourScale;
import org.fidmap.io.render.DisplayRange;
import org.fidmap.io.render.ParameterMap;

/**
 * ImageJ's own part of a TIFF: a label for each plane, and a range and colours for each channel.
 */
final class ImageJMetadata {
  private static final int MAGIC = 0x494a494a;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LOOK_UP_TABLES = 0x6c757473;
  private static final Map<ColourScale, byte[]> TABLES = new EnumMap<>(ColourScale.class);

  static {
    for (ColourScale scale : ColourScale.values()) {
      // ImageJ draws NaN with the first entry, so that one is black and outside the scale.
      byte[] table = new byte[3 * 256];
      for (int entry = 1; entry < 256; entry++) {
        int rgb = scale.rgb((entry - 1) / 254.0);
        table[entry] = (byte) (rgb >> 16);
        table[256 + entry] = (byte) (rgb >> 8);
        table[512 + entry] = (byte) rgb;
      }
      TABLES.put(scale, table);
    }
  }

  private final int[] counts;
  private final byte[] content;

  private ImageJMetadata(List<byte[]> blocks) {
    counts = new int[blocks.size()];
    int total = 0;
    for (int i = 0; i < counts.length; i++) {
      counts[i] = blocks.get(i).length;
      total += counts[i];
    }
    ByteBuffer all = ByteBuffer.allocate(total);
    for (byte[] block : blocks) {
      all.put(block);
    }
    content = all.array();
  }

  static ImageJMetadata of(List<ParameterMap> channels, int planes) {
    List<byte[]> blocks = new ArrayList<>();
    ByteBuffer contents = ByteBuffer.allocate(7 * Integer.BYTES);
    contents
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(MAGIC)
        .putInt(LABELS)
        .putInt(planes)
        .putInt(RANGES)
        .putInt(1);
    contents.putInt(LOOK_UP_TABLES).putInt(channels.size());
    blocks.add(contents.array());
    ByteBuffer ranges = ByteBuffer.allocate(2 * Double.BYTES * channels.size());
    ranges.order(ByteOrder.LITTLE_ENDIAN);
    for (ParameterMap channel : channels) {
      blocks.add(channel.label().getBytes(StandardCharsets.UTF_16LE));
      DisplayRange range = channel.range();
      ranges.putDouble(range.low() - (range.high() - range.low()) / 254).putDouble(range.high());
    }
    for (int plane = channels.size(); plane < planes; plane++) {
      blocks.add(blocks.get(1 + plane % channels.size()));
    }
    blocks.add(ranges.array());
    for (ParameterMap channel : channels) {
      blocks.add(TABLES.get(channel.scale()));
    }
    return new ImageJMetadata(blocks);
  }

  /** The length of each block. */
  int[] counts() {
    return counts;
  }

  /** The blocks, one after another. */
  byte[] content() {
    return content;
  }
}
