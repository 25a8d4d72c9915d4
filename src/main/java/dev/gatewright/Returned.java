package dev.gatewright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a record that the library returns and its users only read. It and the records inside it may
 * gain components in any release. Their accessors are stable; their constructors, which Java makes
 * public, are not, and neither are record patterns on them.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Returned {}
