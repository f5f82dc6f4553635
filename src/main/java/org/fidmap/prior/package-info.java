/** Internal. The prior-knowledge table: its values, its CSV layout and the shipped tables. */
package org.fidmap.prior;
