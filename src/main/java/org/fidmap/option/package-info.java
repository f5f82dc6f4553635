/** Internal. Every option, defined once for flags, macro keys, dialogs, settings and docs. */
package org.fidmap.option;
