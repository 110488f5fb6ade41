/**
 * JMH benchmarks.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.benchmarks;

import org.jspecify.annotations.NullMarked;
