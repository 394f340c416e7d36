package dev.tandem.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import dev.tandem.internal.declared.Declarations;
import dev.tandem.problem.InvalidInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Binds each slot of a blueprint. Providers are used because each part must see its own options. */
final class RecipeModule implements Module {
    private final Blueprint blueprint;
    private final SolveScope scope;

    // Not a record: Guice hashes its modules, and a record's first hash costs a cold start many milliseconds.
    RecipeModule(Blueprint blueprint, SolveScope scope) {
        this.blueprint = blueprint;
        this.scope = scope;
    }

    /** Installs this module in a child of the injector, and returns the provider of the driver. */
    Provider<Object> root(Injector parent) {
        try {
            return parent.createChildInjector(this).getProvider(key(blueprint.slots.get(0)));
        } catch (CreationException e) {
            String cause = e.getErrorMessages().iterator().next().getMessage();
            throw new InvalidInputException(blueprint.name + " cannot be wired: " + cause, e);
        }
    }

    private static Key<Object> key(Slot slot) {
        return Key.get(Object.class, com.google.inject.name.Names.named("tandem:" + slot.id()));
    }

    @Override
    public void configure(Binder binder) {
        for (Slot slot : blueprint.slots) {
            binder.bind(key(slot)).toProvider(provider(binder, slot)).in(scope);
        }
    }

    private static Provider<Object> provider(Binder binder, Slot slot) {
        Supplier<?> factory = slot.part().factory();
        if (factory != null) {
            return factory::get;
        }
        List<Provider<?>> arguments = new ArrayList<>();
        for (Object argument : slot.arguments()) {
            if (argument instanceof Slot collaborator) {
                arguments.add(binder.getProvider(key(collaborator)));
            } else if (argument instanceof Key<?> foreign) {
                arguments.add(binder.getProvider(foreign));
            } else {
                arguments.add(() -> argument);
            }
        }
        Constructor<?> constructor = Declarations.constructor(slot.part().implementation());
        return () -> construct(slot, constructor, arguments);
    }

    private static Object construct(Slot slot, Constructor<?> constructor, List<Provider<?>> providers) {
        Object[] arguments = new Object[providers.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = PluginModule.provide(providers.get(i));
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            Throwable cause = e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
            String reason = cause instanceof IllegalArgumentException ? cause.getMessage() : cause.toString();
            throw new InvalidInputException(slot.label() + ": " + reason, cause);
        }
    }
}
