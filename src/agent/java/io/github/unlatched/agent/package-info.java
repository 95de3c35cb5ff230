/**
 * A Java agent that puts skip trees behind a program's skip lists. Its jar has its own copies of
 * the library and of ASM, under other names, so a program's own copies are not disturbed.
 */
package io.github.unlatched.agent;
