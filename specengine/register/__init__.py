"""The register of issued reports: plain files, which are only ever added to."""
