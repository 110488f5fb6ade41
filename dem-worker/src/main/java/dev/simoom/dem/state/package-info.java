/**
 * A worker's particles as flat arrays, and the store that holds contact history while lists are rebuilt.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.state;

import org.jspecify.annotations.NullMarked;
