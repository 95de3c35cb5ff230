/** Finds, in a sorted sample of keys, the values by which they seem to be ordered. */
@NullMarked
package io.github.unlatched.internal.guesses;

import org.jspecify.annotations.NullMarked;
