/** Indexes stored in memory-mapped LMDB. */
// lmdbjava and jnr-ffi have no module descriptors, and the module that the internals are exported to is compiled later.
@SuppressWarnings({"requires-automatic", "module"})
module io.bitgrove.store {
    requires transitive io.bitgrove.index;
    requires com.github.luben.zstd_jni;
    requires lmdbjava;
    requires org.jnrproject.ffi;

    // What jnr-ffi needs, and cannot declare.
    requires jdk.unsupported;
    requires java.logging;
    requires org.objectweb.asm;
    requires org.objectweb.asm.util;

    exports io.bitgrove.store;
    exports io.bitgrove.store.internal.folder to
            io.bitgrove.cli;
}
