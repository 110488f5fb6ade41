/**
 * Turns a case's contact laws and lubrication into loops over a block of contacts: the stages that all laws share, and
 * optional vector versions (twins) of the most used stages. The laws are in {@code dev.simoom.core.contact.laws}.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.contact;

import org.jspecify.annotations.NullMarked;
