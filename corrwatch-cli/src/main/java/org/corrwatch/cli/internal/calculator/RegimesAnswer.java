package org.corrwatch.cli.internal.calculator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.rows.HeldRows;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.past.Regime;
import org.corrwatch.report.internal.PastPage;

/** The answer of {@code regimes}. */
public final class RegimesAnswer implements PastAnswer {
  private static final int PAIRS_TOLD = 3;
  private static final int MOST_MAPPED = 20;

  private final HeldRows rows;
  private final List<Regime> regimes;

  public RegimesAnswer(HeldRows rows, List<Regime> regimes) {
    this.rows = rows;
    this.regimes = regimes;
  }

  @Override
  public void write(AnswerFormat format, OutputStream out) throws IOException {
    AnswerWriter sheet = new AnswerWriter(format, out);
    sheet.text(headline() + ".");
    sheet.text("");
    sheet.columns(
        "regime",
        "first_row",
        "last_row",
        "first_time",
        "last_time",
        "mean_correlation",
        "p_value",
        "a",
        "b",
        "before",
        "after");
    for (int k = 0; k < regimes.size(); k++) {
      Regime regime = regimes.get(k);
      sheet.text(title(k) + "\n    " + String.join("\n    ", sentences(k)));
      Fields fields =
          Fields.NONE
              .with("type", "regime")
              .with("regime", k + 1)
              .with("first_row", rows.number(regime.firstRow() - 1))
              .with("last_row", rows.number(regime.lastRow() - 1))
              .with("first_time", rows.time(regime.firstRow() - 1))
              .with("last_time", rows.time(regime.lastRow() - 1))
              .with("mean_correlation", regime.meanCorrelation());
      if (k > 0) {
        fields = fields.with("p_value", regime.pValue());
        fields =
            fields.with(
                "pairs",
                regime.pairs().stream().map(pair -> with(Fields.NONE, pair).asMap()).toList());
      }
      // A table has room for one pair.
      boolean flat = format == AnswerFormat.CSV && !regime.pairs().isEmpty();
      sheet.row(flat ? with(fields, regime.pairs().get(0)) : fields);
    }
    sheet.text("\n" + String.join("\n", context()));
  }

  private static Fields with(Fields fields, Event.Pair pair) {
    return fields
        .with("a", pair.a())
        .with("b", pair.b())
        .with("before", pair.before())
        .with("after", pair.after());
  }

  @Override
  public PastPage page(String title) {
    List<String> mapped = mapped();
    List<String> context = new ArrayList<>(context());
    if (mapped.size() < rows.names().size()) {
      context.add(
          "The maps show " + mapped.size() + " variables, those of the changed pairs among them.");
    }
    PastPage page = new PastPage(title, headline(), regimes.size() > 1, List.of(), context);
    page.timeline(regimes, rows::label);
    for (int k = 0; k < regimes.size(); k++) {
      page.map(k + 1, title(k), sentences(k), mapped, regimes.get(k));
    }
    return page;
  }

  /** Returns the variables of each cut's first pair, then of its second, and so on, then others. */
  private List<String> mapped() {
    Set<String> names = new LinkedHashSet<>();
    for (int rank = 0; rank < PAIRS_TOLD; rank++) {
      for (Regime regime : regimes) {
        regime.pairs().stream()
            .skip(rank)
            .limit(1)
            .forEach(pair -> names.addAll(List.of(pair.a(), pair.b())));
      }
    }
    names.addAll(rows.names());
    List<String> chosen = names.stream().limit(MOST_MAPPED).toList();
    return rows.names().stream().filter(chosen::contains).toList();
  }

  private String headline() {
    String among =
        "%s of %s"
            .formatted(
                Words.plural(rows.size(), "row"), Words.plural(rows.names().size(), "variable"));
    return regimes.size() == 1
        ? "No change of correlation stands out in " + among
        : regimes.size() + " regimes in " + among;
  }

  private String title(int k) {
    Regime regime = regimes.get(k);
    return "%d. From %s to %s, %s"
        .formatted(
            k + 1,
            rows.label(regime.firstRow() - 1),
            rows.label(regime.lastRow() - 1),
            Words.plural(regime.lastRow() - regime.firstRow() + 1, "row"));
  }

  private List<String> sentences(int k) {
    Regime regime = regimes.get(k);
    boolean onePair = rows.names().size() == 2;
    double mean = regime.meanCorrelation();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        (onePair ? "The correlation is " : "The mean correlation is ")
            + (Double.isNaN(mean) ? "unknown" : Phrases.correlation(mean))
            + (k == 0 ? "." : ". The cut has " + PastAnswer.p(regime.pValue()) + "."));
    for (Event.Pair pair : regime.pairs().stream().limit(onePair ? 0 : PAIRS_TOLD).toList()) {
      sentences.add(
          Words.list(List.of(pair.a(), pair.b()), 2)
              + " went "
              + Phrases.fromTo(pair.before(), pair.after())
              + ".");
    }
    return sentences;
  }

  private List<String> context() {
    return List.of(
        "Correlations are Spearman's, of the changes from row to row.",
        regimes.size() == 1
            ? "A cut needs p below "
                + Regime.SIGNIFICANT
                + ", so a small or brief change may have been missed."
            : "p is the chance that steady correlations give as clear a cut, anywhere and in any pair.");
  }
}
