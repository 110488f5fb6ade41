/**
 * The files of a run folder: writing them, and reading tables back. No object here is thread-safe.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.results;

import org.jspecify.annotations.NullMarked;
