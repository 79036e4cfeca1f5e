"""Differential testing: seeded random scripts, checked by exact evaluation and by Z3."""
