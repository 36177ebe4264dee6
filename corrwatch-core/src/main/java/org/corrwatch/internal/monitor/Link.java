package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Two columns, their normal correlation and the one that was seen. */
public record Link(int a, int b, double before, double after) {
  static void write(StoredOutput out, List<Link> links) throws IOException {
    out.writeInt(links.size());
    for (Link link : links) {
      out.writeInt(link.a);
      out.writeInt(link.b);
      out.writeDouble(link.before);
      out.writeDouble(link.after);
    }
  }

  static List<Link> read(StoredInput in, int p) throws IOException {
    List<Link> links = new ArrayList<>();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      links.add(
          new Link(in.readCount(p - 1), in.readCount(p - 1), in.readDouble(), in.readDouble()));
    }
    return links;
  }

  /** Returns the distinct columns of some links, in order of first appearance. */
  public static List<Integer> variables(List<Link> links) {
    Set<Integer> variables = new LinkedHashSet<>();
    for (Link link : links) {
      variables.add(link.a);
      variables.add(link.b);
    }
    return List.copyOf(variables);
  }
}
