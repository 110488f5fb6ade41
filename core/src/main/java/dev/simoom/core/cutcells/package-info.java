/**
 * The geometry of the built-in fluid solver's cells where walls cut them. The solver and the coupler each work it out
 * from the case, with identical results.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.cutcells;

import org.jspecify.annotations.NullMarked;
