/** Internal. The files of a run folder: writing them, and reading tables back. No object here is thread-safe. */
@NullMarked
package dev.simoom.coupler.results;

import org.jspecify.annotations.NullMarked;
