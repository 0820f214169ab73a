"""The tools behind `make trace`, `make coverage`, `make stack` and `make evidence`."""
