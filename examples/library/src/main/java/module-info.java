/** Corrwatch from a named module. A program on the class path needs no such file. */
module org.corrwatch.example {
  requires org.corrwatch.core;
}
