package org.corrwatch.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.prometheus.internal.Certificates;
import org.corrwatch.prometheus.internal.Credentials;
import org.corrwatch.prometheus.internal.ExtraHeaders;
import org.corrwatch.prometheus.internal.HttpTransport;
import org.corrwatch.prometheus.internal.PrometheusClient;
import org.corrwatch.prometheus.internal.Query;
import org.corrwatch.prometheus.internal.ReadPlan;
import org.corrwatch.prometheus.internal.ServerUrl;
import org.corrwatch.prometheus.internal.Ticker;
import org.corrwatch.prometheus.internal.TimeOrSpan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that say which server to ask, as whom, and for what. */
@Command(sortOptions = false)
class ServerArguments {
  @Option(
      names = "--prometheus",
      paramLabel = "URL",
      required = true,
      description = "The server's address, with any path prefix.")
  String url;

  @Option(
      names = "--query",
      paramLabel = "[NAME=]Q",
      required = true,
      description = "PromQL whose series are the variables, under NAME if given. Repeatable.")
  List<String> queries;

  @Option(
      names = "--timeout",
      paramLabel = "SPAN",
      description = "Time allowed for one request (default: 1m).")
  Duration timeout = Duration.ofMinutes(1);

  @Option(
      names = "--bearer-token-file",
      paramLabel = "F",
      description = "Read a token from this file, or else from " + Credentials.TOKEN_VARIABLE + ".")
  @Nullable Path tokenFile;

  @Option(names = "--user", paramLabel = "NAME", description = "The user for basic authentication.")
  @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "F",
      description =
          "Read the password from this file, or else from " + Credentials.PASSWORD_VARIABLE + ".")
  @Nullable Path passwordFile;

  @Option(
      names = "--tenant",
      paramLabel = "ID",
      description = "Send it as X-Scope-OrgID, for Mimir and Cortex.")
  @Nullable String tenant;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description = "Send this header with every request. Repeatable; not for secrets.")
  List<String> headers = new ArrayList<>();

  @Option(
      names = "--header-file",
      paramLabel = "F",
      description = "Send the headers in this file, one a line.")
  @Nullable Path headerFile;

  @Option(
      names = "--cert-file",
      paramLabel = "F",
      description = "Show the client certificate in this PEM file.")
  @Nullable Path certFile;

  @Option(
      names = "--key-file",
      paramLabel = "F",
      description = "Its private key, in PEM (default: in the --cert-file).")
  @Nullable Path keyFile;

  @Option(
      names = "--ca-file",
      paramLabel = "F",
      description = "Trust the certificates in this PEM file, instead of the system's.")
  @Nullable Path caFile;

  ReadPlan plan(
      Duration step,
      @Nullable TimeOrSpan since,
      @Nullable TimeOrSpan until,
      @Nullable Duration delay,
      @Nullable Duration retryFor)
      throws InputException {
    if (step.toMillis() == 0 || step.toNanosPart() % 1_000_000 != 0) {
      throw new InputException("--step must be a whole number of milliseconds, such as 15s");
    }
    Duration wait = delay == null ? ReadPlan.usualDelay(step) : delay;
    return new ReadPlan(Query.parse(queries), step, since, until, wait, retryFor);
  }

  /** Returns these options for a shell, less headers and what in the address may be secret. */
  String spelled(ServerUrl address, Duration step) {
    StringBuilder words = new StringBuilder("--prometheus " + Commands.quoted(address.toString()));
    BiConsumer<String, @Nullable Object> add =
        (name, value) ->
            words.append(
                value == null
                    ? ""
                    : " " + name + " " + Commands.quoted(value.toString().replace('\n', ' ')));
    queries.forEach(query -> add.accept("--query", query));
    add.accept("--step", Durations.format(step));
    add.accept("--bearer-token-file", tokenFile);
    add.accept("--user", user);
    add.accept("--password-file", passwordFile);
    add.accept("--tenant", tenant);
    add.accept("--header-file", headerFile);
    add.accept("--cert-file", certFile);
    add.accept("--key-file", keyFile);
    add.accept("--ca-file", caFile);
    return words.toString();
  }

  PrometheusClient client(Consumer<String> log) throws InputException {
    if (timeout.toMillis() == 0) {
      throw new InputException("--timeout must be above 0, such as 30s");
    }
    ServerUrl server = ServerUrl.parse(url);
    ExtraHeaders extra = ExtraHeaders.of(headers, headerFile);
    Credentials credentials =
        Credentials.of(server, tokenFile, user, passwordFile, tenant, extra, System.getenv());
    if (extra.showsSecret()) {
      log.accept("Other users of this machine can see a --header; --header-file hides it.");
    }
    if (server.hasPassword()) {
      log.accept(
          "Other users of this machine can see a password in the address; --user and"
              + " --password-file hide it.");
    }
    Certificates certificates = Certificates.of(caFile, certFile, keyFile);
    return new PrometheusClient(
        new HttpTransport(server, credentials, certificates, timeout), Ticker.SYSTEM);
  }
}
