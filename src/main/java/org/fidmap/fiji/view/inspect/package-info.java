/** The window in which a click on a map shows that voxel's fit. */
package org.fidmap.fiji.view.inspect;
