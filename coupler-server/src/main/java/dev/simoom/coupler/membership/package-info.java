/**
 * Which participants have joined a run, their streams, and what happens when one is lost.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.membership;

import org.jspecify.annotations.NullMarked;
