/**
 * FIDMap's public API: open or wrap a {@link org.fidmap.SpectroscopicImage}, fit it, and read or
 * save the {@link org.fidmap.FitResult}. This package stays supported; all those below it are
 * internal, whatever their modifiers.
 *
 * <p>Options are given by their macro keys. Bad input or a bad option throws an {@link
 * java.lang.IllegalArgumentException} whose message is meant for the user.
 */
package org.fidmap;
