/**
 * Readers of the text dumps, VTK dumps and data files of LAMMPS and LIGGGHTS.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.lammps;

import org.jspecify.annotations.NullMarked;
