/**
 * The life cycle that DEM and thermal workers share: joining a run, carrying out commands, rolling back, and linking to
 * other workers.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.proto.worker;

import org.jspecify.annotations.NullMarked;
