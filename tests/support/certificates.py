"""Certificates for servers on loopback."""
import ssl
import subprocess

TRUST_FOLDER = """
extern "C" int gnutls_certificate_set_x509_trust_file(void*, const char*, int);
extern "C" int gnutls_certificate_set_x509_trust_dir(void* credentials, const char*, int format) {
    return gnutls_certificate_set_x509_trust_file(credentials, "%s", format);
}
"""


def certificate(folder):
    """The file of a new certificate for 127.0.0.1, and a server's context that uses it."""
    folder.mkdir(exist_ok=True)
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes",
                    "-subj", f"/CN={folder.name}", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "key.pem",
                    "-out", "ca.pem"], cwd=folder, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(folder / "ca.pem", folder / "key.pem")
    return folder / "ca.pem", tls


def as_system_certificate(file):
    """An environment in which libcurl finds this certificate when it reads the system's folder of them."""
    library = file.with_suffix(".so")
    subprocess.run(["c++", "-shared", "-fPIC", "-o", library, "-x", "c++", "-"], input=TRUST_FOLDER % file, text=True,
                   check=True)
    return {"LD_PRELOAD": str(library), "SSL_CERT_FILE": ""}
