/** How maps look: choosing, colouring and hiding, and their ImageJ windows. */
package org.fidmap.fiji.view.map;
