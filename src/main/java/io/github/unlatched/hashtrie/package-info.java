/** A lock-free hash trie whose mappings keep their nodes, and so can be reached by handles. */
@NullMarked
package io.github.unlatched.hashtrie;

import org.jspecify.annotations.NullMarked;
