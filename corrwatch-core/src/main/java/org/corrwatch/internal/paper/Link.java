package org.corrwatch.internal.paper;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.internal.state.Section;

/** Two columns, and the correlation that was seen between them. */
record Link(int a, int b, double r) {

  /** Saves or loads some links. */
  static List<Link> keep(Section section, List<Link> links) {
    int[] a = section.keep("a", links.stream().mapToInt(Link::a).toArray());
    int[] b = section.keep("b", links.stream().mapToInt(Link::b).toArray());
    double[] r = section.keep("r", links.stream().mapToDouble(Link::r).toArray());
    return IntStream.range(0, a.length).mapToObj(k -> new Link(a[k], b[k], r[k])).toList();
  }

  /** Returns the distinct columns of some links, in order of first appearance. */
  static List<Integer> variables(List<Link> links) {
    Set<Integer> variables = new LinkedHashSet<>();
    for (Link link : links) {
      variables.add(link.a);
      variables.add(link.b);
    }
    return List.copyOf(variables);
  }
}
