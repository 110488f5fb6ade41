/**
 * Conduction through contacts and gas gaps, among particles and to walls, and heat that walls impose.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.conduction;

import org.jspecify.annotations.NullMarked;
