package dev.tandem.part;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says how a constructor parameter is filled, when its type is a role or a nested solver.
 *
 * <p>Within one solve, all parameters with the same role and prefix get the same instance.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Collaborator {
    /** The part (for a nested solver, the recipe) to use when the recipe names none. */
    String value();

    /**
     * Sets this use apart from others of the same role. With the prefix {@code restoration}, the part is chosen by
     * {@code restoration.filter}. A nested solver must have one, and takes every key under it.
     */
    String prefix() default "";

    /**
     * Whether a nested solver also takes the user's keys that have no prefix. The first such solver must know them all;
     * the others take those that they know. Keys under the prefix come first.
     */
    boolean shares() default false;
}
