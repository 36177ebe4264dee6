package org.corrwatch.io.internal.layout.names;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.corrwatch.io.internal.cells.ReadLog;

/** What the name of a column suggests. The values must bear it out. */
public final class ColumnNames {
  private static final String TIMES =
      " time times date dates datetime timestamp ts ds dt epoch unix unixtime utc day month"
          + " year period yyyymm yyyymmdd datum zeit zeitstempel fecha temps tijd дата время 时间 日期"
          + " 日付 日時 ";
  private static final String COUNTS =
      " sample samples row rows index idx step timestep tick obs observation seq sequence"
          + " cycle frame record elapsed seconds unnamed indexlevel rownumber rownr rowid"
          + " samplenumber sampleid sampleno nulldaskindex timems xvalue ";
  private static final String SHORT_COUNTS =
      " t i n k x id no nr num number line run batch sec hour minute week ";
  private static final String NUMBERINGS =
      " id no nr num nbr number seq sequence record rec recno recnum recnbr rn row rowid"
          + " line scan serial index idx entry pk oid offset ";
  private static final String SERIES =
      " series name metric variable ticker symbol sensor tag tagname field measurement"
          + " channel signal parameter instance host device station key id permno ";
  private static final String OWNERS = " item point meter node site unit gpu asset var machine ";
  private static final String FLAGS =
      " quality qualitycode qual qc qa qf flag flags validity valid isvalid questionable"
          + " substituted qualität qualite güte gültigkeit calidad ";
  private static final String VALUES =
      " value values val wert messwert valeur valor valore waarde reading varvalue tagvalue itemvalue 值 ";
  private static final String UPLOADS =
      " created inserted insert upload uploaded ingest ingested ingestion received updated"
          + " modified loaded imported exported synced processed fetched retrieved arrival ";
  private static final String SUMMARIES =
      " total totals subtotal grandtotal sum mean average avg median min max minimum maximum std"
          + " count summe gesamt ";

  private ColumnNames() {}

  /** Returns whether the name is one of {@code words}, each of which has a space on either side. */
  public static boolean isAmong(String words, String name) {
    String bare = bare(name);
    return !bare.isEmpty() && words.contains(" ".concat(bare).concat(" "));
  }

  /** Returns whether it is one of them and has no digit, as "3 Mo" and "h2" do. */
  public static boolean isJust(String words, String name) {
    for (int i = 0; i < name.length() && "([".indexOf(name.charAt(i)) < 0; i++) {
      if (Character.isDigit(name.charAt(i))) {
        return false;
      }
    }
    return isAmong(words, name);
  }

  /** Returns whether the name is that of a time and of nothing else, as "Time (s)" is. */
  public static boolean isTime(String name) {
    return isAmong(TIMES, name);
  }

  /** Returns whether a word of the name is that of a time, as in "open_time" and "cpu_time". */
  public static boolean mentionsTime(String name) {
    String bare = bare(name);
    return bare.contains("time")
        || bare.contains("date")
        || bare.endsWith("stamp")
        || bare.contains("zeit")
        || bare.contains("datum")
        || bare.contains("fecha")
        || bare.startsWith("epoch")
        || bare.equals("clock")
        || name.endsWith("_at")
        || name.startsWith("ts_")
        || name.endsWith("_ts");
  }

  /** Returns whether it names the time at which a row was stored, and not measured. */
  public static boolean isUpload(String name) {
    return hasWord(UPLOADS, name);
  }

  /** Returns whether it may name the time since a start. */
  public static boolean isElapsed(String name) {
    return mentionsTime(name)
        || hasWord(" t elapsed seconds sec ", name)
        || isAmong(" xvalue ", name);
  }

  /** Returns the seconds in the unit that a name such as "Time (ms)" ends with, or 0. */
  public static double secondsInUnit(String name) {
    List<String> words = words(name);
    return switch (words.isEmpty() ? "" : words.get(words.size() - 1)) {
      case "us", "μs" -> 1e-6;
      case "ms", "msec", "millis", "milliseconds" -> 1e-3;
      case "s", "sec", "secs", "seconds" -> 1;
      case "min", "minutes" -> 60;
      case "h", "hours" -> 3600;
      default -> 0;
    };
  }

  /** Returns whether the name is that of a row number or an elapsed time. */
  public static boolean isCount(String name) {
    String bare = bare(name);
    return isAmong(COUNTS, name)
        || isTime(name)
        || bare.startsWith("elapsed")
        || (bare.startsWith("time") && words(name).size() == 2 && secondsInUnit(name) > 0);
  }

  /** Returns whether it may be, though a variable may be called that too. */
  public static boolean mayBeCount(String name) {
    return (bare(name).isEmpty() || isAmong(SHORT_COUNTS, name))
        && (name.isEmpty() || !Character.isDigit(name.charAt(name.length() - 1)));
  }

  /** Returns whether a data frame gives this name to an index that has none. */
  public static boolean isIndex(String name) {
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.startsWith("__index");
  }

  /** Returns whether the name ends as those of record numbers do: "entry_id", "RecNo". */
  public static boolean isNumbering(String name) {
    return endsWith(NUMBERINGS, name) || isAmong(NUMBERINGS, name) || name.endsWith("#");
  }

  /** Returns whether the name is that of a column which says what series a row is of. */
  public static boolean isSeries(String name) {
    String bare = bare(name);
    String owner = bare.endsWith("id") ? bare.substring(0, bare.length() - 2) : "";
    return isAmong(SERIES, name)
        || isAmong(SERIES, owner)
        || isAmong(OWNERS, owner)
        || endsWith(" id ", name);
  }

  /** Returns whether the name is that of a mark of quality, such as "Validity" or "temp_qc". */
  public static boolean isFlag(String name) {
    return isAmong(FLAGS, name) || endsWith(FLAGS, name);
  }

  /** Returns whether it is, and says of no one variable. */
  public static boolean isFlagOfAll(String name) {
    return isAmong(FLAGS, name);
  }

  /** Returns whether the name is that of the values of long form, such as "VarValue". */
  public static boolean isValue(String name) {
    return isAmong(VALUES, name);
  }

  /** Returns whether a row that begins so sums up the others. */
  public static boolean isSummary(String label) {
    int space = label.indexOf(' ');
    return isAmong(SUMMARIES, label)
        || (space > 0 && isAmong(SUMMARIES, label.substring(0, space)));
  }

  /** Turns the line breaks and no-break spaces of a name into spaces. */
  public static String tidy(String name) {
    return name.replace('\n', ' ').replace('\u00a0', ' ');
  }

  /** Returns what is left of a name without its letter case, Unicode form and last full stop. */
  public static String folded(String name) {
    String text = normal(name).toLowerCase(Locale.ROOT).replace('\t', ' ').strip();
    while (text.contains("  ")) {
      text = text.replace("  ", " ");
    }
    text = text.replace(". ", " ");
    return text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
  }

  private static String normal(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
      }
    }
    return name;
  }

  /** Returns the letters before any bracket, in lower case. */
  public static String bare(String name) {
    String text = normal(name);
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < text.length() && "([".indexOf(text.charAt(i)) < 0; i++) {
      if (Character.isLetter(text.charAt(i))) {
        letters.append(text.charAt(i));
      }
    }
    return letters.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns whether a word of a text is one of {@code words}. */
  public static boolean hasWord(String words, String text) {
    for (String word : words(text)) {
      if (isAmong(words, word)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsWith(String endings, String name) {
    List<String> words = words(name);
    return words.size() > 1 && isAmong(endings, words.get(words.size() - 1));
  }

  /** Cuts at all that is no letter, and before a capital that follows a small letter. */
  private static List<String> words(String name) {
    String text = normal(name);
    List<String> words = new ArrayList<>();
    for (int from = 0, to = 0; to <= text.length(); to++) {
      boolean letter = to < text.length() && Character.isLetter(text.charAt(to));
      boolean capital =
          letter
              && to > from
              && Character.isUpperCase(text.charAt(to))
              && Character.isLowerCase(text.charAt(to - 1));
      if (!letter || capital) {
        if (to > from) {
          words.add(text.substring(from, to).toLowerCase(Locale.ROOT));
        }
        from = letter ? to : to + 1;
      }
    }
    return words;
  }

  /**
   * Numbers the later ones of equal names, a, a (2), a (3), and tells of those among {@code shown}.
   */
  public static List<String> distinct(List<String> names, BitSet shown, ReadLog log) {
    Set<String> taken = new HashSet<>(names);
    if (taken.size() == names.size()) {
      return names;
    }
    Map<String, Integer> uses = new HashMap<>();
    List<String> distinct = new ArrayList<>(names.size());
    List<String> renamed = new ArrayList<>();
    for (String name : names) {
      String own = name;
      if (uses.merge(name, 1, Integer::sum) > 1) {
        own = name + " (" + uses.get(name) + ")";
        while (!taken.add(own)) {
          own = name + " (" + uses.merge(name, 1, Integer::sum) + ")";
        }
        if (shown.get(distinct.size())) {
          renamed.add(own);
        }
      }
      distinct.add(own);
    }
    if (!renamed.isEmpty()) {
      log.notice(
          "Some columns share a name, so the later ones are called " + ReadLog.some(renamed) + ".");
    }
    return distinct;
  }
}
