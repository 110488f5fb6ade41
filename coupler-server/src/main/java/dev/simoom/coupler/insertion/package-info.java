/**
 * Adding particles during a run, by inlets and recycling.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.insertion;

import org.jspecify.annotations.NullMarked;
