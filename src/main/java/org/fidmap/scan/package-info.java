/** A grid of FIDs with its acquisition facts and geometry. */
package org.fidmap.scan;
