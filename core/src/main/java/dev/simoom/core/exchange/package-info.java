/**
 * What the coupler and the workers must agree on: partitions, scales, arrays and exact totals.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.exchange;

import org.jspecify.annotations.NullMarked;
