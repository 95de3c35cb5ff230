/**
 * A lock-free sorted map, set and priority queue, with snapshots and batches, after the skip tree
 * of Michael Spiegel.
 */
@NullMarked
package io.github.unlatched.skiptree;

import org.jspecify.annotations.NullMarked;
