/** An anatomical image, and how a scan's grid lies to it and to the patient. */
package org.fidmap.io.anatomy;
