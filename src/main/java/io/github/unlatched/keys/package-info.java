/** Key orders that the ordered collections can search without calling a comparator. */
@NullMarked
package io.github.unlatched.keys;

import org.jspecify.annotations.NullMarked;
