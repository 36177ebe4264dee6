/**
 * Tables in, events out.
 *
 * <p>Parquet's jars share packages, so they cannot be modules. They stay on the class path, which
 * {@code Tables} lets this module read.
 */
module org.corrwatch.io {
  requires transitive org.corrwatch.core;
  requires static info.picocli;
  requires static org.jspecify;
  requires jdk.unsupported; // for the codecs of Parquet
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.databind;
  requires com.github.albfernandez.juniversalchardet;
  requires de.siegmar.fastcsv;
  requires org.apache.arrow.format;
  requires org.apache.commons.io;
  requires org.dhatim.fastexcel.reader;

  exports org.corrwatch.io;
  exports org.corrwatch.io.event;
  exports org.corrwatch.io.table;
}
