package io.bitgrove.store.internal.platform;

/** The systems whose files behave differently. */
public enum OperatingSystem {
    LINUX,
    MAC,
    WINDOWS,
    OTHER;

    public static final OperatingSystem CURRENT = named(System.getProperty("os.name", ""));

    private static OperatingSystem named(String name) {
        if (name.startsWith("Linux")) {
            return LINUX;
        }
        if (name.startsWith("Mac")) {
            return MAC;
        }
        return name.startsWith("Windows") ? WINDOWS : OTHER;
    }
}
