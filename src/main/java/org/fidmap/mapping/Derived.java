package org.fidmap.mapping;

/**
 * A value worked out from a voxel's lines, with its propagated uncertainty.
 *
 * @param quantity the folder of its map, such as {@code sum}, {@code ratio} or {@code ph}
 * @param name the map's name within that folder
 */
public record Derived(String quantity, String name, double value, double sd) {}
