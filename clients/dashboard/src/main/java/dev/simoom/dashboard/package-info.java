/**
 * The HTTP server behind the dashboard and /metrics.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dashboard;

import org.jspecify.annotations.NullMarked;
