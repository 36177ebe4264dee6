package org.corrwatch.cli.internal.calculator;

import static org.corrwatch.cli.internal.calculator.AnswerWriter.number;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.theory.RuleDesign;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.sequential.RunLength;

/** The answer of {@code design}, gathered part by part and written as text or as one object. */
public final class DesignAnswer {
  /** With fewer simulated alarms, a mean says only that the wait is long. */
  private static final int FEWEST_ALARMS = 10;

  private final AnswerWriter sheet;
  private final String method;
  private final String symbol;
  private final double batchSeconds;
  private Fields fields = Fields.NONE;
  private final List<String> failed = new ArrayList<>();
  private double arl;

  /**
   * Starts an answer.
   *
   * @param method the rule's name
   * @param symbol what the family's parameter is called
   * @param batchSeconds how long a batch lasts, or NaN if that is unknown
   */
  public DesignAnswer(
      OutputStream out, boolean json, String method, String symbol, double batchSeconds) {
    this.sheet = new AnswerWriter(json ? AnswerFormat.JSONL : AnswerFormat.TEXT, out);
    this.method = method;
    this.symbol = symbol;
    this.batchSeconds = batchSeconds;
  }

  /** Adds the threshold, and the delay for a change to {@code j1}. */
  public void rule(RuleDesign design, double j1, RunLength delay) throws IOException {
    arl = design.arl();
    fields =
        fields
            .with("method", method)
            .with("arl", design.arl())
            .with("arl_seconds", batchSeconds > 0 ? design.arl() * batchSeconds : null)
            .with("threshold", design.threshold())
            .with("j1", j1)
            .with("kl", design.divergence(j1))
            .with("delay", mean(delay))
            .with("delay_error", delay.standardError());
    sheet.text("The " + method + " rule");
    sheet.text("Mean time to a false alarm", batches(design.arl()));
    sheet.text("Threshold", number(design.threshold()));
    sheet.text("Divergence I at " + at(j1), number(design.divergence(j1)));
    sheet.text("Mean delay at " + at(j1), batches(delay));
  }

  /** Adds the paper's guarantees. */
  public void theorem(RuleDesign.Theorem theorem, double epsilon, double j1) throws IOException {
    fields =
        fields
            .with("epsilon", epsilon)
            .with("c_epsilon", theorem.constant())
            .with("bound_threshold", theorem.threshold())
            .with("bound_threshold_arl", theorem.arl())
            .with("arl_bound", theorem.leastArl())
            .with("delay_bound", theorem.mostDelay());
    sheet.text("\nThe paper's theorems, for ε = " + number(epsilon));
    sheet.text("C_ε", number(theorem.constant()));
    sheet.text("Threshold ln(C_ε β ln β)", number(theorem.threshold()));
    if (Double.isFinite(theorem.arl())) {
      sheet.text("  which really alarms once in", batches(theorem.arl()));
    }
    sheet.text("Bound on the time to a false alarm", "at least " + batches(theorem.leastArl()));
    if (Double.isFinite(theorem.mostDelay())) {
      sheet.text(
          "Bound on the delay, without overshoot", "at most " + batches(theorem.mostDelay()));
    } else {
      fail("Assumption 4", at(j1) + " is too small a change for this ε, so the delay has no bound");
    }
  }

  /** Adds the guarantees for a misspecified start. */
  public void start(RuleDesign.Start start, double j1) throws IOException {
    boolean range = start.low() < start.high();
    fields =
        fields
            .with("j0", start.worst())
            .with("j0_range", range ? List.of(start.low(), start.high()) : null)
            .with("kappa_theta", start.kappaTheta())
            .with("kappa", start.kappa())
            .with("kappa_star", start.kappa())
            .with("j0_arl_bound", start.leastArl())
            .with("j0_arl", mean(start.simulated()))
            .with("j0_threshold", start.safeThreshold());
    String where = range ? "from " + number(start.low()) + " to " : "";
    sheet.text("\nIf " + symbol + " before the change is really " + where + number(start.high()));
    if (range) {
      sheet.text("The worst case", at(start.worst()));
    }
    sheet.text("Mean time to a false alarm", batches(start.simulated()));
    if (start.kappaTheta() > 0) {
      sheet.text("κ_θ,g for a change to " + at(j1), number(start.kappaTheta()));
    }
    if (start.kappa() > 0) {
      sheet.text(range ? "κ*" : "κ_g", number(start.kappa()));
      sheet.text("Bound on the time to a false alarm", "at least " + batches(start.leastArl()));
      sheet.text("Threshold that guarantees the target", number(start.safeThreshold()));
    } else {
      fail(
          range ? "Assumption 2" : "Assumption 1",
          at(start.worst())
              + " looks like a change, so false alarms have no bound; raise --epsilon");
    }
  }

  /** Adds the delays for a single pair, and whether the scan {@code followsAll} pairs. */
  public void pairs(int n, int p, List<RuleDesign.Pair> pairs, boolean followsAll)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    sheet.text(
        "\nMean delay for one pair among "
            + Words.count(p)
            + " independent variables, in batches of "
            + Words.plural(n, "row"));
    for (RuleDesign.Pair pair : pairs) {
      rows.add(
          Fields.NONE
              .with("rho", pair.rho())
              .with(method + "_delay", mean(pair.byRule()))
              .with("scan_delay", mean(pair.byScan()))
              .asMap());
      String label = "Correlation " + number(pair.rho()) + ", by ";
      sheet.text(label + method, delay(pair.byRule()));
      sheet.text(label + "scan", delay(pair.byScan()));
    }
    sheet.text("  These are for --baseline independent, which has nothing to learn.");
    if (!followsAll) {
      sheet.text("  Among so many variables scan follows only the pairs that stand out.");
    }
    fields =
        fields.with("batch", n).with("variables", p).with("scan_follows_all_pairs", followsAll);
    fields = fields.with("pairs", rows);
  }

  /** Ends the answer. */
  public void finish() throws IOException {
    sheet.json(fields.with("failed_assumptions", failed));
  }

  private void fail(String assumption, String reason) throws IOException {
    failed.add(assumption + " fails: " + reason);
    sheet.text("  " + assumption + " fails: " + reason + ".");
  }

  private String at(double parameter) {
    return symbol + " = " + number(parameter);
  }

  private static double mean(RunLength length) {
    return length.alarms() < FEWEST_ALARMS ? Double.NaN : length.mean();
  }

  private String delay(RunLength length) {
    boolean blind = length.alarms() >= FEWEST_ALARMS && length.mean() > arl / 2;
    return batches(length) + (blind ? ": mostly false alarms" : "");
  }

  private String batches(RunLength length) {
    if (length.alarms() < FEWEST_ALARMS) {
      return "too long to simulate (over 10,000 batches)";
    }
    boolean rough = length.standardError() > 0.02 * length.mean();
    return (rough
        ? "about " + Words.roughly(length.mean()) + " batches" + time(length.mean())
        : batches(length.mean()));
  }

  private String batches(double count) {
    String digits =
        count < 100 ? String.format(Locale.ROOT, "%.1f", count) : number(Math.rint(count));
    return digits + " batches" + time(count);
  }

  private String time(double batches) {
    return batchSeconds > 0 ? " (" + Words.duration(batches * batchSeconds) + ")" : "";
  }
}
