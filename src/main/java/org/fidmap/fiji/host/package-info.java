/**
 * What every command needs from ImageJ: the menu bridge, dialogs, macro options, and scans as
 * images.
 *
 * <p>To add a command, extend {@link org.fidmap.fiji.host.OptionCommand} in a public class, mark it
 * {@code @Plugin(type = Command.class, label = "Do This...")} with no menu path, and add this line
 * to plugins.config:
 *
 * <pre>Plugins&gt;FIDMap, "Do This...", org.fidmap.fiji.host.MenuBridge("its.class.Name")</pre>
 *
 * <p>Its dialog, macro keys and recorded line follow from its options, and each option needs a
 * typed field for scripts. {@link org.fidmap.fiji.host.ScanImages} turns scans into images and
 * back, and {@link org.fidmap.fiji.host.FitLink} ties an image to the fit that it shows.
 */
package org.fidmap.fiji.host;
