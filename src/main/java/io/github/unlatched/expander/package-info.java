/** The Expander, which gives plain words temporary tags, and two structures built on it. */
@NullMarked
package io.github.unlatched.expander;

import org.jspecify.annotations.NullMarked;
