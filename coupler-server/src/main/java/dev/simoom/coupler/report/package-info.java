/**
 * Reports as single HTML files, made from what a run has left in its folder.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.report;

import org.jspecify.annotations.NullMarked;
