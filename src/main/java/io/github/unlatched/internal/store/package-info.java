/**
 * What every store has: the single-key calls, counting, the cursor, and access to fields and slots.
 * It uses no other package.
 */
@NullMarked
package io.github.unlatched.internal.store;

import org.jspecify.annotations.NullMarked;
