/**
 * What the hashed collections share: positions, keys of equal hash, helped updates and their serial
 * form. It may use {@code store}, {@code views}, {@code serial} and {@code helping}.
 */
@NullMarked
package io.github.unlatched.internal.hashed;

import org.jspecify.annotations.NullMarked;
