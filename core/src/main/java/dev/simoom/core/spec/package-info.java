/**
 * The whole case as one immutable record, and the checks that span its sections. Each section has a package below this
 * one.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec;

import org.jspecify.annotations.NullMarked;
