/**
 * Checkpoints on disk: versioned, checksummed, and put in place whole.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.checkpoint;

import org.jspecify.annotations.NullMarked;
