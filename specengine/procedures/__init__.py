"""Procedures: methods run one after another, from raw files to a report for each sample."""
