/**
 * The priority queue: a skip tree that keeps <em>ties</em>, which are elements that compare equal.
 */
@NullMarked
package io.github.unlatched.internal.queue;

import org.jspecify.annotations.NullMarked;
