/**
 * The thermal worker's side of the wire.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.remote;

import org.jspecify.annotations.NullMarked;
