/** A lock-free sorted map and set, after the skip tree of Michael Spiegel. */
@NullMarked
package io.github.unlatched.skiptree;

import org.jspecify.annotations.NullMarked;
