package org.corrwatch.cli.internal.calculator;

import static org.corrwatch.cli.internal.calculator.AnswerWriter.chance;
import static org.corrwatch.cli.internal.calculator.AnswerWriter.number;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.theory.IndependenceTest;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.sequential.RateEstimate;
import org.corrwatch.sequential.SequentialTest;
import org.corrwatch.sequential.SequentialTest.Decision;
import org.jspecify.annotations.Nullable;

/** The answer of {@code test}: a line for each batch as it is read, then the verdict. */
public final class TestAnswer {
  private static final String LINE = "%7s  %-20s  %-6s  %-8s  %s";

  private final TableBatches batches;
  private final int k;
  private final double alpha;
  private final @Nullable SequentialTest sequential;

  /** Prepares a test at the level {@code alpha}, which reads every batch unless sequential. */
  public TestAnswer(
      TableBatches batches, int k, double alpha, @Nullable SequentialTest sequential) {
    this.batches = batches;
    this.k = k;
    this.alpha = alpha;
    this.sequential = sequential;
  }

  /** Reads the batches and writes the answer. */
  public void write(AnswerFormat layout, OutputStream out, Workers workers) throws IOException {
    batches.checkPartners(k);
    AnswerWriter sheet = new AnswerWriter(layout, out);
    IndependenceTest test =
        new IndependenceTest(batches.size(), batches.names().size(), k, workers);
    long incomplete = 0;
    double[][] rows;
    while (!decided() && (rows = batches.next()) != null) {
      IndependenceTest.Result result = test.add(rows);
      if (result != null) {
        if (test.batches() == 1) {
          header(sheet);
        }
        incomplete += result.coherence().usable() < rows[0].length ? 1 : 0;
        batch(sheet, result);
      }
    }
    if (test.batches() == 0) {
      throw batches.problem(
          "has no batch with " + (k + 1) + " variables that vary and have no gap. Try inspect.");
    }
    summary(sheet, test);
    sheet.flush();
    if (incomplete > 0) {
      String share = Words.plural(incomplete, "batch");
      batches.note("Variables that were constant or had a gap were left out of " + share + ".");
    }
    batches.finish(test.batches());
  }

  private boolean decided() {
    return sequential != null && sequential.decision() != Decision.UNDECIDED;
  }

  private void header(AnswerWriter sheet) throws IOException {
    sheet.columns("batch", "row", "time", "v", "y", "p_value", "statistic", "variables");
    String end = batches.time() == null ? "Last row" : "Ends";
    sheet.text(String.format(Locale.ROOT, LINE, "Batch", end, "V", "p-value", "Variables"));
  }

  private void batch(AnswerWriter sheet, IndependenceTest.Result result) throws IOException {
    Coherence coherence = result.coherence();
    List<String> names = new ArrayList<>(List.of(batches.names().get(coherence.variable())));
    coherence.partners().forEach(partner -> names.add(batches.names().get(partner.variable())));
    Fields event = batches.event("batch").with("v", coherence.value()).with("y", result.y());
    if (sequential != null) {
      sequential.add(result.y());
      event = event.with("statistic", sequential.statistic());
    }
    sheet.row(event.with("p_value", result.pValue()).with("variables", names));
    sheet.text(
        String.format(
            Locale.ROOT,
            LINE,
            batches.number(),
            Objects.requireNonNullElse(batches.time(), Long.toString(batches.row())),
            String.format(Locale.ROOT, "%.4f", coherence.value()),
            chance(result.pValue()),
            Words.list(names, 6)));
    sheet.flush();
  }

  private void summary(AnswerWriter sheet, IndependenceTest test) throws IOException {
    RateEstimate rate = test.together();
    String count = Words.plural(test.batches(), "batch");
    Fields summary =
        Fields.NONE
            .with("type", "summary")
            .with("rows", batches.row())
            .with("variables", batches.names().size())
            .with("batches", test.batches())
            .with("k", k)
            .with("alpha", alpha)
            .with("j", rate.estimate());
    if (sequential != null) {
      // A p-value or an interval would ignore that the data chose when to stop.
      String decision = Words.of(sequential.decision());
      summary = summary.with("decision", decision).with("statistic", sequential.statistic());
      sheet.json(summary.with("threshold", sequential.threshold()));
      sheet.text("\nIndependence is " + decision + " after " + count + ".");
      sheet.text("Log likelihood ratio", number(sequential.statistic()));
      sheet.text("Threshold to reject at level " + number(alpha), number(sequential.threshold()));
      sheet.text("J, which is 1 for independent variables", number(rate.estimate()));
      return;
    }
    double low = rate.lower(1 - alpha);
    double high = rate.upper(1 - alpha);
    boolean rejected = rate.pValue() <= alpha;
    summary = summary.with("j_low", low).with("j_high", high).with("p_value", rate.pValue());
    summary = summary.with("any_batch_p_value", test.anyBatchPValue());
    sheet.json(summary.with("decision", rejected ? "rejected" : "undecided"));
    String verdict = rejected ? "rejected" : "not rejected";
    sheet.text(
        "\nOver " + count + ", independence is " + verdict + " at level " + number(alpha) + ".");
    sheet.text("p-value of all together, against J > 1", chance(rate.pValue()));
    sheet.text("p-value of the most coherent, among all", chance(test.anyBatchPValue()));
    sheet.text("J, which is 1 for independent variables", number(rate.estimate()));
    sheet.text(
        number(100 * (1 - alpha)) + "% two-sided interval for J",
        number(low) + " to " + number(high));
  }
}
