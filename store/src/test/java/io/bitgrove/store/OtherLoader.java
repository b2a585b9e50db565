package io.bitgrove.store;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A second copy of Bitgrove in this JVM, as a second web application in one server has. */
final class OtherLoader implements AutoCloseable {
    private final URLClassLoader loader;

    OtherLoader() throws IOException {
        List<URL> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            entries.add(Path.of(entry).toUri().toURL());
        }
        loader = new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** Runs the other loader's copy of a class, which is public and has a public constructor. */
    @SuppressWarnings("unchecked")
    void run(Class<? extends Consumer<Path>> action, Path folder) throws ReflectiveOperationException {
        ((Consumer<Path>) loader.loadClass(action.getName()).getConstructor().newInstance()).accept(folder);
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
