/**
 * The probes of a case: what a type of probe declares, the keys that the types share, and measured data to compare with.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.probes;

import org.jspecify.annotations.NullMarked;
