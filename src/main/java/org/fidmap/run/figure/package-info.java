/** Makes the figure or the table that a user's options ask of a fit, and writes its file. */
package org.fidmap.run.figure;
