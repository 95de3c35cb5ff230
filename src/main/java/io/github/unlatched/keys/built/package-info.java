/** The orders that {@code KeyEncoding} builds. Not exported, but their names are serial form. */
@NullMarked
package io.github.unlatched.keys.built;

import org.jspecify.annotations.NullMarked;
