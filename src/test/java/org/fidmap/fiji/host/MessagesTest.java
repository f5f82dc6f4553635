package org.fidmap.fiji.host;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.Test;

/** Messages fit the screen. */
public class MessagesTest {

  @Test
  public void aLongListKeepsItsCauseAndItsRemedy() {
    String message = "There is no such map; use " + "2.35ppm, ".repeat(600) + "or fit again.";
    List<String> lines = Messages.shortened(Messages.wrapped(message)).lines().toList();
    assertEquals(20, lines.size());
    assertTrue(lines.get(0).startsWith("There is no such map"));
    assertTrue(lines.get(19).endsWith("again."));
    assertEquals("Short.", Messages.shortened("Short."));
  }
}
