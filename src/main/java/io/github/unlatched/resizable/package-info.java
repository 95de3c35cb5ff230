/** Hash tables of freezable buckets, which grow and shrink, lock-free or wait-free. */
@NullMarked
package io.github.unlatched.resizable;

import org.jspecify.annotations.NullMarked;
