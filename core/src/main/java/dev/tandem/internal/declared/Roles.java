package dev.tandem.internal.declared;

import dev.tandem.part.Role;
import dev.tandem.problem.InvalidInputException;

/** Reads the {@link Role} annotation. */
public final class Roles {
    private Roles() {}

    public static boolean isRole(Class<?> type) {
        return type.isAnnotationPresent(Role.class);
    }

    public static String key(Class<?> role) {
        Role annotation = role.getAnnotation(Role.class);
        if (annotation == null) {
            throw new InvalidInputException(role.getName() + " is not a role: it has no @Role annotation");
        }
        return annotation.value();
    }

    /** The topmost role that this one extends. Roles of one family share a place in a recipe. */
    public static Class<?> family(Class<?> role) {
        for (Class<?> parent : role.getInterfaces()) {
            if (isRole(parent)) {
                return family(parent);
            }
        }
        return role;
    }
}
