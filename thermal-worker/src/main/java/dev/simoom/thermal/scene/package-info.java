/**
 * What a thermal worker sees in one step, and what a model of heat transfer is given and gives back.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.scene;

import org.jspecify.annotations.NullMarked;
