/**
 * The 64 bits of a key that sort as it does, and their search. It may use {@code store} and {@code
 * keys}.
 */
@NullMarked
package io.github.unlatched.internal.prefixes;

import org.jspecify.annotations.NullMarked;
