/**
 * A fluid solver's cells, and the weights with which a point reads from them and deposits on them.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.mesh;

import org.jspecify.annotations.NullMarked;
