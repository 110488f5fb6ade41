/**
 * The run itself: the step loop, its balances and records, and recovery from a lost participant.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.run;

import org.jspecify.annotations.NullMarked;
