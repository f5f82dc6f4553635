/** Small parts that the viewer's windows share. */
package org.fidmap.fiji.widget;
