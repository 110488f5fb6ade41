/**
 * Messages with bulk arrays, and how they are cut into chunks for the wire.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.proto.message;

import org.jspecify.annotations.NullMarked;
