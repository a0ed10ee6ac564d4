package org.redalloc.io.internal.sheet;

/**
 * Keeps Apache POI's logging off the console. With no logging back end, the Log4j API prints a complaint and then POI's
 * own messages. A program that has a back end, or has named one, is left as it is.
 */
public final class QuietLogging {
    private static final String PROVIDER = "log4j.provider";
    private static final String LEVEL = "log4j2.simplelogLevel";

    private QuietLogging() {}

    /** Must be called before POI is first used. */
    public static synchronized void ensure() {
        boolean hasBackEnd = System.getProperty(PROVIDER) != null
                || System.getProperty("log4j2.loggerContextFactory") != null
                || QuietLogging.class
                                .getClassLoader()
                                .getResource("META-INF/services/org.apache.logging.log4j.spi.Provider")
                        != null;
        if (!hasBackEnd) {
            System.setProperty(PROVIDER, "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.setProperty(LEVEL, System.getProperty(LEVEL, "OFF"));
        }
    }
}
