/** Maps over an anatomical image, through both affines. */
package org.fidmap.fiji.view.anatomy;
