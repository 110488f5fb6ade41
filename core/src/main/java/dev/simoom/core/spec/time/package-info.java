/**
 * The case's time steps, and the periods during which its parts are active.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.time;

import org.jspecify.annotations.NullMarked;
