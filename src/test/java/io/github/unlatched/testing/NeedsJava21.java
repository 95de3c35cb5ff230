package io.github.unlatched.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Marks a test of virtual threads or sequenced collections, which a build on 17 leaves out. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("java21")
@EnabledForJreRange(min = JRE.JAVA_21)
public @interface NeedsJava21 {}
