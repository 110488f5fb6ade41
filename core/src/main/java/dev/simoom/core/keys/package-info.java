/**
 * Declares the keys of a case. A {@link dev.simoom.core.keys.Key} has a name, a type with its unit and range, a
 * description and a default. A {@link dev.simoom.core.keys.Section} lists the keys of one mapping, and each option of a
 * {@link dev.simoom.core.keys.Choice} may bring more. The reader's checks, docs/case.schema.json and docs/keys.md all
 * come from these declarations. {@code Schedule} is a short example.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.keys;

import org.jspecify.annotations.NullMarked;
