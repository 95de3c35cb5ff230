package io.github.unlatched.skiptree;

/** Public, as Lincheck requires. */
public class VersionedLincheckTest extends VersionedLincheckSuite {}
