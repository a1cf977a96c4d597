package org.loopwright.dropins.launch;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.SecureClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Loads Equinox and its launcher as Equinox loads bundles, without reading their signatures. Java's own loaders would check
 * them at every start, though against no list of trusted signers, and Java keeps signed classes out of its class archive.
 */
final class FrameworkLoader extends SecureClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final List<Jar> jars = new ArrayList<>();

    FrameworkLoader(Path launcher, Path installation) throws IOException {
        super(getPlatformClassLoader());
        jars.add(new Jar(launcher.toFile()));
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(installation.resolve("configuration/config.ini"))) {
            settings.load(in);
        }
        String named = settings.getProperty("osgi.framework", "");
        File framework = new File(installation.toFile(), named.substring(named.indexOf(':') + 1));
        // A framework that is named in any other way is left for the launcher to find.
        if (framework.isFile()) {
            jars.add(new Jar(framework));
        }
    }

    @Override
    protected Class<?> findClass(@Nullable String name) throws ClassNotFoundException {
        String path = String.valueOf(name).replace('.', '/').concat(".class");
        for (Jar jar : jars) {
            ZipEntry entry = jar.zip.getEntry(path);
            if (entry != null) {
                try (InputStream in = jar.zip.getInputStream(entry)) {
                    byte[] bytes = in.readAllBytes();
                    return defineClass(name, bytes, 0, bytes.length, jar.source);
                } catch (IOException e) {
                    throw new ClassNotFoundException(name, e);
                }
            }
        }
        throw new ClassNotFoundException(name);
    }

    @Override
    protected @Nullable URL findResource(@Nullable String name) {
        Enumeration<URL> found = findResources(name);
        return found.hasMoreElements() ? found.nextElement() : null;
    }

    @Override
    @NonNullByDefault({})
    protected Enumeration<URL> findResources(String name) {
        List<URL> found = new ArrayList<>();
        for (Jar jar : jars) {
            ZipEntry entry = jar.zip.getEntry(name);
            if (entry != null) {
                found.add(jar.address(entry));
            }
        }
        return Collections.enumeration(found);
    }

    /** It stays open for as long as the process runs. */
    private static final class Jar {
        private final ZipFile zip;
        private final CodeSource source;

        Jar(File file) throws IOException {
            zip = new ZipFile(file);
            source = new CodeSource(file.toURI().toURL(), (CodeSigner[]) null);
        }

        URL address(ZipEntry entry) {
            String path = source.getLocation().toString().concat("!/").concat(entry.getName());
            try {
                return new URL("jar", "", -1, path, new URLStreamHandler() {
                    @Override
                    protected URLConnection openConnection(@Nullable URL address) {
                        return new URLConnection(address) {
                            @Override
                            public void connect() {
                                // The jar is open.
                            }

                            @Override
                            public InputStream getInputStream() throws IOException {
                                return zip.getInputStream(entry);
                            }
                        };
                    }
                });
            } catch (MalformedURLException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
