package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** The files that say whom to trust and who is asking. They are read again, as they rotate. */
public final class Certificates {
  private static final int MAX_FILE_BYTES = 4 << 20;
  private static final Pattern CERTIFICATE =
      Pattern.compile("(?s)-----BEGIN CERTIFICATE-----.*?-----END CERTIFICATE-----");

  private final @Nullable Path caFile;
  private final @Nullable Path certFile;
  private final @Nullable Path keyFile;
  private List<String> inUse = List.of("", "", "");

  private Certificates(@Nullable Path caFile, @Nullable Path certFile, @Nullable Path keyFile) {
    this.caFile = caFile;
    this.certFile = certFile;
    this.keyFile = keyFile;
  }

  /** Takes PEM files. Without a file of its own, the key is in that of the certificate. */
  public static Certificates of(
      @Nullable Path caFile, @Nullable Path certFile, @Nullable Path keyFile)
      throws InputException {
    if (keyFile != null && certFile == null) {
      throw new InputException("--key-file needs --cert-file");
    }
    return new Certificates(caFile, certFile, keyFile == null ? certFile : keyFile);
  }

  /** Returns a context for the files, or null if there are none or they are as last time. */
  @Nullable SSLContext contextIfChanged() throws InputException {
    List<String> texts =
        List.of(
            read(caFile, "--ca-file"), read(certFile, "--cert-file"), read(keyFile, "--key-file"));
    if (texts.equals(inUse)) {
      return null;
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          certFile == null ? null : identity(texts.get(1), texts.get(2)),
          caFile == null ? null : trust(texts.get(0)),
          null);
      inUse = texts;
      return context;
    } catch (GeneralSecurityException e) {
      throw new InputException("this Java cannot use the certificates: " + e.getMessage(), e);
    }
  }

  /** Returns what to say of a server that ends the handshake over the client's certificate. */
  String advice() {
    return certFile == null
        ? "asks for a client certificate; give --cert-file and --key-file"
        : "does not accept the certificate in " + certFile + "; check its issuer and dates";
  }

  /** The message leaves out the path, in case a key itself was given by mistake. */
  private static String read(@Nullable Path file, String option) throws InputException {
    if (file == null) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_FILE_BYTES), ISO_8859_1) + "\n";
    } catch (IOException e) {
      throw new InputException("the " + option + " cannot be read; check its path and permissions");
    }
  }

  private static List<Certificate> parse(String text, String option) throws InputException {
    // The JDK also reads DER, but stumbles over a key among the certificates.
    String blocks =
        CERTIFICATE
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
    byte[] bytes =
        (blocks.isEmpty() ? text.substring(0, text.length() - 1) : blocks).getBytes(ISO_8859_1);
    try {
      List<Certificate> all =
          new ArrayList<>(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(new ByteArrayInputStream(bytes)));
      if (all.isEmpty()) {
        throw new CertificateException("no certificate");
      }
      return all;
    } catch (CertificateException e) {
      throw new InputException(option + " must be a PEM certificate file", e);
    }
  }

  private static TrustManager[] trust(String authorities)
      throws InputException, GeneralSecurityException {
    KeyStore store = emptyStore();
    for (Certificate each : parse(authorities, "--ca-file")) {
      store.setCertificateEntry("ca" + store.size(), each);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return trust.getTrustManagers();
  }

  private static KeyManager[] identity(String certificates, String keyText)
      throws InputException, GeneralSecurityException {
    List<Certificate> chain = parse(certificates, "--cert-file");
    PrivateKey key = PemKey.read(keyText, chain.get(0).getPublicKey());
    char[] password = "in memory only".toCharArray();
    KeyStore store = emptyStore();
    store.setKeyEntry("client", key, password, chain.toArray(Certificate[]::new));
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    return keys.getKeyManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    try {
      store.load(null, null);
    } catch (IOException e) {
      throw new AssertionError("nothing is read for an empty store", e);
    }
    return store;
  }
}
