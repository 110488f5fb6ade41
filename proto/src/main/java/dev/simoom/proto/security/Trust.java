package dev.simoom.proto.security;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Accepts a certificate that the user gave this process, at any address. Any other certificate must pass the JDK's
 * checks of issuer and host name. So one certificate works for workers that are reached by IP address, but a
 * certificate from the site's authority cannot be used to impersonate another host.
 */
final class Trust extends X509ExtendedTrustManager {
    private final List<X509Certificate> known;
    private final X509ExtendedTrustManager standard;

    Trust(List<X509Certificate> known, X509ExtendedTrustManager standard) {
        this.known = known;
        this.standard = standard;
    }

    /** The start date is not checked: a job's certificate is seconds old, and the nodes' clocks differ. */
    static boolean hasExpired(X509Certificate certificate) {
        return certificate.getNotAfter().toInstant().isBefore(Instant.now());
    }

    private boolean isKnown(X509Certificate[] chain) throws CertificateException {
        if (hasExpired(chain[0])) {
            throw new CertificateExpiredException(
                    "the certificate expired at " + chain[0].getNotAfter().toInstant());
        }
        return known.contains(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        if (!isKnown(chain)) {
            standard.checkServerTrusted(chain, type, engine);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        standard.checkServerTrusted(chain, type, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        standard.checkServerTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        if (!isKnown(chain)) {
            standard.checkClientTrusted(chain, type, engine);
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        standard.checkClientTrusted(chain, type, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        standard.checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return standard.getAcceptedIssuers();
    }
}
