"""The modules of scripts/benchmark."""
