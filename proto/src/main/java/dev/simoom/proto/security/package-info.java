/**
 * Tokens, certificates and keys: reading them, and deciding whom to trust.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.proto.security;

import org.jspecify.annotations.NullMarked;
