package org.fidmap.mapping;

/** A line's name and what it stands for. */
record Label(String name, Role role) {}
