package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds {@code watch} against a real Prometheus that asks who is there. OpenSSL makes the keys. */
class WatchAccessTest extends WithRealServer {
  private static final String PASSWORD = "test-password";
  private static final String BCRYPT_OF_PASSWORD =
      "$2b$04$W4bYAJvwqegr0U7T6DGOHeNGWOpYMXghXNUHLzdql1tGwF6CkqIbK";
  private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

  @Test
  void privateCertificateAndPasswordWorkAndThePasswordIsKeptNowhere() throws Exception {
    history(600, 0, 600);
    Path certificate = secureServer("", "basic_auth_users: {me: '" + BCRYPT_OF_PASSWORD + "'}");
    Path files = Files.createDirectory(directory.resolve("written"));
    String url = "https://" + server.address();
    String trust = "--ca-file=" + certificate;
    assertThat(Cli.run(watch(url)).err()).contains("not trusted", "--ca-file");
    assertThat(Cli.run(watch(url, trust)).err()).contains("HTTP 401", "--password-file");
    Path password = Files.writeString(directory.resolve("password"), PASSWORD + "\n");
    String until = "--until=" + time(599);
    Cli fromFile = Cli.run(watch(url, trust, until, "--user=me", "--password-file=" + password));
    assertThat(findings(fromFile.out())).as(fromFile.err()).isEqualTo(detect(600));

    String state = "--state=" + files.resolve("state");
    String report = "--report=" + files.resolve("report.html");
    String login = url.replace("//", "//me:" + PASSWORD + "@");
    Cli fromUrl = Cli.run(watch(login, trust, until, state, report));
    assertThat(fromUrl.status()).as(fromUrl.err()).isZero();
    assertThat(fromUrl.out() + fromUrl.err()).doesNotContain(PASSWORD);
    for (String file : List.of("state", "report.html")) {
      assertThat(new String(Files.readAllBytes(files.resolve(file)), UTF_8))
          .contains("load")
          .doesNotContain(PASSWORD);
    }
  }

  @Test
  void clientCertificateWorksWithAKeyInAnyOfTheUsualForms() throws Exception {
    history(600, 0, 600);
    String known = "";
    for (String[] kind : new String[][] {{"rsa", "rsa:2048"}, {"ec", EC}, {"ed", "ed25519"}}) {
      known += Files.readString(certificate(kind[0], kind[1]));
    }
    openssl("pkey -traditional -in @rsa.key -out @rsa.bare");
    openssl("pkey -traditional -in @ec.key -out @ec.bare");
    openssl("pkey -aes128 -passout pass:word -in @ec.key -out @ec.locked");
    Files.writeString(
        file("both"), Files.readString(file("ec.key")) + Files.readString(file("ec")));
    certificate("stranger", EC);
    Path clients = Files.writeString(file("clients"), known);
    secureServer(
        ", client_auth_type: RequireAndVerifyClientCert, client_ca_file: '" + clients + "'", "");

    List<String> expected = detect(600);
    for (String files : List.of("rsa rsa.key", "rsa rsa.bare", "ec ec.bare", "ed ed.key", "both")) {
      Cli run = as(files);
      assertThat(findings(run.out())).as(files + run.err()).isEqualTo(expected);
    }
    assertRefused("", "--cert-file and --key-file");
    assertRefused("stranger stranger.key", "check its issuer");
    assertRefused("ec", "private key");
    assertRefused("ec stranger.key", "is not that of");
    assertRefused("ec rsa.bare", "private key");
    assertRefused("ec ec.locked", "passphrase");
    assertRefused("ec.key", "PEM certificate");
  }

  @Test
  void certificateThatIsReplacedIsUsedAtOnce() throws Exception {
    history(600, 3000, 600);
    Path known = certificate("known", EC);
    secureServer(
        ", client_auth_type: RequireAndVerifyClientCert, client_ca_file: '" + known + "'", "");
    String good = Files.readString(known) + Files.readString(file("known.key"));
    Path pair = Files.writeString(file("pair"), good);
    launch(
        watch(
            "https://" + server.address(),
            "--ca-file",
            file("server"),
            "--cert-file",
            pair,
            "--output",
            file("events")));
    await("catching up", () -> log().contains("Caught up"));
    Files.writeString(
        pair, Files.readString(certificate("new", EC)) + Files.readString(file("new.key")));
    await("a refusal", () -> log().contains("does not accept the certificate"));
    Files.writeString(pair, good);
    await("an answer", () -> log().contains("answers again"));
  }

  @Test
  void noOutputIsWrittenOverAKey() throws Exception {
    Path key = Files.writeString(file("headers"), "X-Key: hush");
    Cli run =
        Cli.run(
            watch("127.0.0.1:" + RealPrometheus.freePort(), "--header-file", key, "--output", key));
    assertThat(run.err()).contains("would overwrite");
    assertThat(key).hasContent("X-Key: hush");
  }

  private void assertRefused(String files, String reason) {
    Cli run = as(files);
    assertThat(run.status()).as(files + run.err()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
  }

  /** Runs with a certificate and a key, of which the second or both may be left out. */
  private Cli as(String files) {
    List<Object> options =
        new ArrayList<>(
            List.of("--ca-file", file("server"), "--until", time(599), "--retry-for=0"));
    String[] names = files.isEmpty() ? new String[0] : files.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      options.add((i == 0 ? "--cert-file=" : "--key-file=") + file(names[i]));
    }
    return Cli.run(watch("https://" + server.address(), options.toArray()));
  }

  private Path secureServer(String moreTls, String more) throws Exception {
    Path certificate = certificate("server", EC);
    String web =
        "tls_server_config: {cert_file: '%s', key_file: '%s'%s}\n%s\n"
            .formatted(certificate, file("server.key"), moreTls, more);
    server.start("--web.config.file=" + Files.writeString(file("web.yml"), web));
    return certificate;
  }

  private Path certificate(String name, String kind) throws Exception {
    openssl(
        "req -x509 -nodes -newkey %s -subj /CN=%s -addext subjectAltName=IP:127.0.0.1 -out @%2$s -keyout @%2$s.key"
            .formatted(kind, name));
    return file(name);
  }

  /** An @ marks the name of a file in the test's directory. */
  private void openssl(String words) throws Exception {
    RealPrometheus.assumeInstalled("openssl");
    RealPrometheus.succeed(
        "",
        "openssl",
        Stream.of(words.split(" ", -1))
            .map(word -> word.startsWith("@") ? file(word.substring(1)) : word)
            .toArray());
  }

  private Path file(String name) {
    return directory.resolve(name);
  }
}
