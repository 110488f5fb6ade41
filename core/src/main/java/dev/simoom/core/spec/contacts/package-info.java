/**
 * Reads the case's choice of contact laws for each pair of materials.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.contacts;

import org.jspecify.annotations.NullMarked;
