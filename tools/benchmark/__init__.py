"""Measures what the manual says of speed, memory and honesty. `make benchmark` runs it all."""
