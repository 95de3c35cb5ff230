/**
 * The sorted contents of a leaf, with the prefixes of their keys. It is part of the ordered family,
 * and may use {@code store} and {@code keys}.
 */
@NullMarked
package io.github.unlatched.internal.runs;

import org.jspecify.annotations.NullMarked;
