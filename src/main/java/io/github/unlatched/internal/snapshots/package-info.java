/** A skip tree as it was at one instant, and the stamps that make that possible. */
@NullMarked
package io.github.unlatched.internal.snapshots;

import org.jspecify.annotations.NullMarked;
