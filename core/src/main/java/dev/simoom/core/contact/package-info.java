/**
 * What a contact law is. A {@link dev.simoom.core.contact.ContactLaw} adds stages to a pipeline, and each stage is one
 * loop over a block of contacts. Laws know nothing of particles, walls or workers. They are in this module because the
 * coupler also needs their reach and stiffness.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.contact;

import org.jspecify.annotations.NullMarked;
