/** A lock-free burst trie: a sorted map and set for keys that can be read as bytes. */
@NullMarked
package io.github.unlatched.bursttrie;

import org.jspecify.annotations.NullMarked;
