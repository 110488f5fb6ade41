/**
 * Reading particles from CSV tables, LAMMPS and LIGGGHTS files, and earlier runs.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.importers;

import org.jspecify.annotations.NullMarked;
