/** What another jar implements to add a file format. Like the API, it stays supported. */
package org.fidmap.spi;
