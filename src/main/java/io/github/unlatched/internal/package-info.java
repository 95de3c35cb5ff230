/**
 * The views whose names are in stored streams, and which so must stay here. {@code SubMap} and
 * {@code SubSet} belong to the ordered family and the others to the hashed one; each may use what
 * its family may. Nothing new goes here. Nothing in or below this package is API.
 */
@NullMarked
package io.github.unlatched.internal;

import org.jspecify.annotations.NullMarked;
