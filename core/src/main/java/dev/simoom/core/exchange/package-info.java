/** Internal. What the coupler and the workers must agree on: partitions, scales, arrays and exact totals. */
@NullMarked
package dev.simoom.core.exchange;

import org.jspecify.annotations.NullMarked;
