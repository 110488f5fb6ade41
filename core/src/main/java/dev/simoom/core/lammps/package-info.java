/** Internal. Readers of the text dumps and data files of LAMMPS and LIGGGHTS. */
@NullMarked
package dev.simoom.core.lammps;

import org.jspecify.annotations.NullMarked;
