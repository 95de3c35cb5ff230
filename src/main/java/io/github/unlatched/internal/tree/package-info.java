/**
 * The skip tree. It knows nothing of snapshots, batches or the queue, which come in through {@link
 * io.github.unlatched.internal.tree.Pending} and {@link
 * io.github.unlatched.internal.tree.Versions}.
 */
@NullMarked
package io.github.unlatched.internal.tree;

import org.jspecify.annotations.NullMarked;
