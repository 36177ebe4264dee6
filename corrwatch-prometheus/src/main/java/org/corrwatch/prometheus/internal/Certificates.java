package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import nl.altindag.ssl.SSLFactory;
import nl.altindag.ssl.pem.util.PemUtils;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** The files that say whom to trust and who is asking. They are read again, as they rotate. */
public final class Certificates {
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
    SSLFactory.Builder factory = SSLFactory.builder();
    String need = "--ca-file must hold PEM certificates";
    try {
      if (caFile == null) {
        factory.withDefaultTrustMaterial();
      } else {
        factory.withTrustMaterial(PemUtils.parseTrustMaterial(texts.get(0)));
      }
      need =
          "--cert-file must hold a PEM certificate, and it or --key-file that certificate's private key, in PEM and without a passphrase";
      if (certFile != null) {
        if (!signs(
            PemUtils.parsePrivateKey(texts.get(2)),
            PemUtils.parseCertificate(texts.get(1)).get(0))) {
          throw new InputException(
              "the private key is not that of the first certificate in --cert-file");
        }
        factory.withIdentityMaterial(
            PemUtils.parseIdentityMaterial(texts.get(1), texts.get(2), null));
      }
      SSLContext context = factory.build().getSslContext();
      inUse = texts;
      return context;
    } catch (GeneralSecurityException | RuntimeException e) {
      throw new InputException(need); // without the cause, whose message might quote the key
    }
  }

  /** A server that is shown another key may just hang up, which tells the user nothing. */
  private static boolean signs(PrivateKey key, Certificate certificate)
      throws GeneralSecurityException {
    String kind = certificate.getPublicKey().getAlgorithm();
    Signature signature =
        Signature.getInstance(
            kind.matches("RSA|EC") ? "SHA256with" + kind.replace("EC", "ECDSA") : kind);
    signature.initSign(key);
    signature.update((byte) 1);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    signature.update((byte) 1);
    return signature.verify(signed);
  }

  /** Returns what to say of a server that ends the handshake over the client's certificate. */
  String advice() {
    return certFile == null
        ? "asks for a client certificate; give --cert-file and --key-file"
        : "does not accept the certificate in " + certFile + "; check its issuer and dates";
  }

  /** The message leaves out the path, in case a key itself was given by mistake. */
  private static String read(@Nullable Path file, String option) throws InputException {
    try {
      return file == null ? "" : Files.readString(file, ISO_8859_1) + "\n";
    } catch (IOException e) {
      throw new InputException("the " + option + " cannot be read; check its path and permissions");
    }
  }
}
