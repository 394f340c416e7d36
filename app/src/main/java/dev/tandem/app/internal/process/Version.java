package dev.tandem.app.internal.process;

/** The product's name and version. */
public final class Version {
    private Version() {}

    /** Such as "Tandem 0.2.0". Modelling tools read the second word. */
    public static String name() {
        String version = Version.class.getPackage().getImplementationVersion();
        return "Tandem " + (version == null ? "0.0.0" : version); // null outside a jar
    }

    public static String full() {
        return name() + " (Java " + Runtime.version().feature() + ", " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ")";
    }
}
