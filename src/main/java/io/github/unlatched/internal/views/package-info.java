/**
 * The iterators, spliterators and collection views that both families share. It may use {@code
 * store}.
 */
@NullMarked
package io.github.unlatched.internal.views;

import org.jspecify.annotations.NullMarked;
