/**
 * Tables of radiation distribution factors, and their file format.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.radiation;

import org.jspecify.annotations.NullMarked;
