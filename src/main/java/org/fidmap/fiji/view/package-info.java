/** The commands that look at a scan or a result. */
package org.fidmap.fiji.view;
