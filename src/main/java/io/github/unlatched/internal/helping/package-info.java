/**
 * Announcing an operation so that other threads can finish it, and the slots that they finish it
 * in. It may use {@code store}.
 */
@NullMarked
package io.github.unlatched.internal.helping;

import org.jspecify.annotations.NullMarked;
