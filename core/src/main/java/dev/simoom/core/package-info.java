/**
 * What two or more modules need, in packages named for their subject.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core;

import org.jspecify.annotations.NullMarked;
