package dev.tandem.app.internal.process;

import dev.tandem.Tandem;
import dev.tandem.TandemModule;
import dev.tandem.internal.declared.ServiceFiles;
import dev.tandem.internal.wiring.Inspector;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.solver.Registry;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The plugins that the user names. */
public final class PluginJars {
    private PluginJars() {}

    /** A registry of the built-in plugins and those in the jars, whose class loader lasts as long as the process. */
    public static Registry load(List<Path> jars) {
        List<URL> urls = new ArrayList<>();
        Map<String, Path> owners = new HashMap<>();
        for (Path jar : jars) {
            if (!Files.isRegularFile(jar)) {
                throw new InvalidInputException(
                        "plugin " + jar + ": " + (Files.exists(jar) ? "this is not a jar" : "no such file"));
            }
            try {
                for (String plugin : pluginsIn(jar)) {
                    // The class loader would take the first of two such classes, and say nothing.
                    Path earlier = owners.put(plugin, jar);
                    if (earlier != null && !Files.isSameFile(earlier, jar)) {
                        throw new InvalidInputException("plugin " + plugin + " is in both " + earlier + " and " + jar);
                    }
                }
                urls.add(jar.toUri().toURL());
            } catch (IOException e) {
                throw new InvalidInputException("plugin " + jar + " cannot be read as a jar: " + e.getMessage(), e);
            }
        }
        ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), Tandem.class.getClassLoader());
        Registry registry = Tandem.registry(new TandemModule(loader));
        new Inspector(registry).verify(loader);
        return registry;
    }

    private static List<String> pluginsIn(Path jar) throws IOException {
        try (ZipFile file = new ZipFile(jar.toFile())) {
            ZipEntry services = file.getEntry(ServiceFiles.NAME);
            List<String> plugins = services == null ? List.of() : ServiceFiles.classes(file.getInputStream(services));
            if (plugins.isEmpty()) {
                throw new InvalidInputException("plugin " + jar + " names no class in " + ServiceFiles.NAME);
            }
            return plugins;
        }
    }
}
