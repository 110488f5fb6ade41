/**
 * Parameter studies: their designs, their samples on disk, and their statistics.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.cli.study;

import org.jspecify.annotations.NullMarked;
