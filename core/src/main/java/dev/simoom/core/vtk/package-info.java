/**
 * Readers of the points, and the arrays on them, in VTK's legacy and XML files.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.vtk;

import org.jspecify.annotations.NullMarked;
