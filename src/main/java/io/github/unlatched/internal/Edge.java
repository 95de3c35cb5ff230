package io.github.unlatched.internal;

/** Probes that lie beyond every key, so that an open end of a range needs no code of its own. */
public enum Edge {
  BOTTOM,
  TOP
}
