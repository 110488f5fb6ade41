/**
 * The contact laws that a case can choose, each with its keys. {@link dev.simoom.core.contact.laws.ContactLaws} lists
 * them.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.contact.laws;

import org.jspecify.annotations.NullMarked;
