//! Verifies Porism's certificates.
