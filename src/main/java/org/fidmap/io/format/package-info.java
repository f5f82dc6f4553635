/** Opens a scan: finds its format's reader, and joins the file's facts with the user's. */
package org.fidmap.io.format;
