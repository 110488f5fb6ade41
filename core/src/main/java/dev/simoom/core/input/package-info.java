/**
 * Reading what users write: text files, tables, YAML values, units, and the errors that point into them.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.input;

import org.jspecify.annotations.NullMarked;
