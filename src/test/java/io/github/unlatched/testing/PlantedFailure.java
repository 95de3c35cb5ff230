package io.github.unlatched.testing;

/** What a test's own key or function throws. */
public final class PlantedFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public PlantedFailure() {
    super("planted", null, false, false);
  }
}
