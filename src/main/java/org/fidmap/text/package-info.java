/** Internal. Decodes text as people save it: any common encoding, locale and CSV dialect. */
package org.fidmap.text;
