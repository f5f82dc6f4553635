package org.fidmap.mapping.naming;

import org.fidmap.mapping.Role;
import org.fidmap.signal.Multiplet;

/** A line's name, what it stands for, and how it is split. */
public record LineLabel(String name, Role role, Multiplet multiplet) {
  public LineLabel(String name, Role role) {
    this(name, role, Multiplet.SINGLET);
  }
}
