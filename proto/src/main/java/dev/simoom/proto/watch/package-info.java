/**
 * A run as the coupler shows it to the dashboard.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.proto.watch;

import org.jspecify.annotations.NullMarked;
