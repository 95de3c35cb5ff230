/** The sorted contents of a leaf. It may use {@code prefixes}. */
@NullMarked
package io.github.unlatched.internal.runs;

import org.jspecify.annotations.NullMarked;
