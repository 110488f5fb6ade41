/**
 * Everything that is settled before a run starts: the checked case, its walls, its step and its size.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.plan;

import org.jspecify.annotations.NullMarked;
