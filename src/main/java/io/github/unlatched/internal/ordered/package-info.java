/**
 * What the ordered collections share: ranges, navigation, traversal of leaves and their serial
 * form. It may use {@code runs}, {@code store}, {@code views} and {@code serial}.
 */
@NullMarked
package io.github.unlatched.internal.ordered;

import org.jspecify.annotations.NullMarked;
