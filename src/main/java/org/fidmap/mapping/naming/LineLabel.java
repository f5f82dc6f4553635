package org.fidmap.mapping.naming;

import org.fidmap.mapping.result.Role;

/** A line's name and what it stands for. */
public record LineLabel(String name, Role role) {}
