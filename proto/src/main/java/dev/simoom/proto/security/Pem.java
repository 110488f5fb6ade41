package dev.simoom.proto.security;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads certificates and keys. It reports a bad file by name, which a failed handshake later could not. */
final class Pem {
    private Pem() {}

    static List<X509Certificate> certificates(SecretFile file) {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (byte[] block : blocks(file.text(), "CERTIFICATE")) {
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw file.problem("holds a damaged certificate. Copy the file again.");
        }
        if (certificates.isEmpty()) {
            throw file.problem("holds no PEM certificate, from -----BEGIN CERTIFICATE----- to its END line."
                    + " docs/security.md shows how to make one.");
        }
        return certificates;
    }

    static PrivateKey key(SecretFile file, X509Certificate certificate) {
        String algorithm = certificate.getPublicKey().getAlgorithm();
        try {
            List<byte[]> blocks = blocks(file.text(), "PRIVATE KEY");
            if (blocks.isEmpty()) {
                throw file.problem("holds no unencrypted PKCS #8 key (-----BEGIN PRIVATE KEY-----). Convert another"
                        + " kind with: openssl pkcs8 -topk8 -nocrypt -in OLD -out NEW");
            }
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
            Signature signature = Signature.getInstance(
                    switch (algorithm) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> algorithm;
                    });
            signature.initSign(key);
            signature.update((byte) 1);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            signature.update((byte) 1);
            if (signature.verify(signed)) {
                return key;
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            // Reported below, without a cause that could quote the key.
        }
        throw file.problem("is damaged, or is not the key of the first certificate in --tls-cert. Give the two files"
                + " that were made together.");
    }

    private static List<byte[]> blocks(String text, String label) {
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]*+)-----END " + label + "-----")
                .matcher(text);
        return block.results()
                .map(found -> Base64.getMimeDecoder().decode(found.group(1)))
                .toList();
    }
}
