package org.corrwatch.prometheus.internal;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;

/**
 * Reads a certificate's private key. The JDK knows PKCS #8 alone, while cert-manager and older
 * OpenSSL write the bare RSA or EC key, which only lacks that envelope.
 */
final class PemKey {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)-----BEGIN (RSA |EC |ENCRYPTED |)PRIVATE KEY-----(.*?)-----END");
  private static final byte[] VERSION_0 = {2, 1, 0};
  private static final int OCTET_STRING = 0x04;
  private static final int SEQUENCE = 0x30;

  private PemKey() {}

  static PrivateKey read(String text, PublicKey partner) throws InputException {
    Matcher block = BLOCK.matcher(text);
    if (!block.find()) {
      throw new InputException("--cert-file needs its private key; give it in PEM with --key-file");
    } else if (block.group().contains("ENCRYPTED")) {
      throw new InputException("the private key has a passphrase; 'openssl pkey' removes it");
    }
    try {
      byte[] bytes = Base64.getMimeDecoder().decode(block.group(2));
      byte[] pkcs8 =
          block.group(1).isEmpty()
              ? bytes
              : element(SEQUENCE, VERSION_0, algorithm(partner), element(OCTET_STRING, bytes));
      PrivateKey key =
          KeyFactory.getInstance(partner.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (match(key, partner)) {
        return key;
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw mismatch(); // without the cause, whose message might quote the key
    }
    throw mismatch();
  }

  private static InputException mismatch() {
    return new InputException(
        "the private key is damaged, or is not that of the first certificate in --cert-file");
  }

  private static boolean match(PrivateKey key, PublicKey partner) throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(VERSION_0);
    byte[] signed = signature.sign();
    signature.initVerify(partner);
    signature.update(VERSION_0);
    return signature.verify(signed);
  }

  /** Returns the first element of a public key in DER: its algorithm, with any curve. */
  private static byte[] algorithm(PublicKey key) {
    byte[] der = key.getEncoded();
    int start = 2 + (der[1] < 0 ? der[1] & 0x7f : 0);
    return Arrays.copyOfRange(der, start, start + 2 + der[start + 1]);
  }

  /** Returns a DER element: its tag, its length in the shortest form, and its parts. */
  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    int lengthBytes = length < 0x80 ? 0 : length < 0x100 ? 1 : 2;
    ByteBuffer der = ByteBuffer.allocate(2 + lengthBytes + length);
    der.put((byte) tag).put((byte) (lengthBytes == 0 ? length : 0x80 | lengthBytes));
    for (int i = lengthBytes - 1; i >= 0; i--) {
      der.put((byte) (length >> (8 * i)));
    }
    Arrays.stream(parts).forEach(der::put);
    return der.array();
  }
}
