package org.corrwatch.internal.state.released;

import java.io.IOException;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** Copies values that lie one after another into the fields with some names. */
record Copier(StoredInput in, Section to) {
  Copier flags(String... names) throws IOException {
    for (String name : names) {
      to.keep(name, in.readBoolean());
    }
    return this;
  }

  Copier ints(String... names) throws IOException {
    for (String name : names) {
      to.keep(name, in.readInt());
    }
    return this;
  }

  Copier longs(String... names) throws IOException {
    for (String name : names) {
      to.keep(name, in.readLong());
    }
    return this;
  }

  Copier floats(String... names) throws IOException {
    for (String name : names) {
      to.keep(name, in.readFloat());
    }
    return this;
  }

  Copier doubles(String... names) throws IOException {
    for (String name : names) {
      to.keep(name, in.readDouble());
    }
    return this;
  }

  /** Returns one that goes on in a section within this one. */
  Copier section(String name) {
    return new Copier(in, to.section(name));
  }
}
