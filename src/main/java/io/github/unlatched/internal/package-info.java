/** What the collections share. Not exported: anything here but a serial form may change. */
@NullMarked
package io.github.unlatched.internal;

import org.jspecify.annotations.NullMarked;
