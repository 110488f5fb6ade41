/**
 * What probes measure with: the interfaces that take one sample, the columns of a table, and means over time.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.probes;

import org.jspecify.annotations.NullMarked;
