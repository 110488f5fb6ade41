/**
 * What watchers see of a run, live or from its folder, and the orders that steer it.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.monitor;

import org.jspecify.annotations.NullMarked;
