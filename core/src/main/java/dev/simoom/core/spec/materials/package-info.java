/**
 * The case's materials, and their properties as functions of temperature.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.materials;

import org.jspecify.annotations.NullMarked;
