/** Writes to several keys of a skip tree at one instant. */
@NullMarked
package io.github.unlatched.internal.batches;

import org.jspecify.annotations.NullMarked;
