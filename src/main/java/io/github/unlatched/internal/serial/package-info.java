/** The parts of the serial form that every collection shares. It may use {@code store}. */
@NullMarked
package io.github.unlatched.internal.serial;

import org.jspecify.annotations.NullMarked;
