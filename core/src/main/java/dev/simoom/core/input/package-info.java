/** Internal. Reading what users write: text files, tables, YAML values, units, and the errors that point into them. */
@NullMarked
package dev.simoom.core.input;

import org.jspecify.annotations.NullMarked;
