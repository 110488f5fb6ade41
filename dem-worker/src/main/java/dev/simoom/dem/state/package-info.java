/**
 * A worker's particles as flat arrays, and their contact history while it is not in any list.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.state;

import org.jspecify.annotations.NullMarked;
