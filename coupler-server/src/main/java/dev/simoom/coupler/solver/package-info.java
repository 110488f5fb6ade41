/**
 * Commanding the fluid solver's ranks as a group, and checking what they send.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.solver;

import org.jspecify.annotations.NullMarked;
