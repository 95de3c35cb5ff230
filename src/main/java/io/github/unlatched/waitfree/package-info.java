/** A hash map whose single-key operations each finish in a bounded number of steps. */
@NullMarked
package io.github.unlatched.waitfree;

import org.jspecify.annotations.NullMarked;
