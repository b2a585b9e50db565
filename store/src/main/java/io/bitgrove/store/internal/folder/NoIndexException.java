package io.bitgrove.store.internal.folder;

import io.bitgrove.index.StoreException;
import java.nio.file.Path;

/** There is no index at a path, sound or damaged. */
public final class NoIndexException extends StoreException {
    private static final long serialVersionUID = 1;

    NoIndexException(Path folder, String problem) {
        super(folder, problem);
    }
}
