package io.github.unlatched.testing;

import io.github.unlatched.internal.helping.Announcements;

/** Announcements that nobody hears, to show that a test of wait-freedom can fail. */
public final class Deaf extends Announcements {
  @Override
  public void helpAll() {}
}
