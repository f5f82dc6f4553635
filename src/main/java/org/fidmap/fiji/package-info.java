/**
 * The commands under Plugins &gt; FIDMap. Scripts may run them through {@code CommandService}, with
 * the macro keys as inputs.
 */
package org.fidmap.fiji;
