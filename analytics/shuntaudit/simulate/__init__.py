"""Moves units over a made-up railway and writes what its recorders, RBCs and signallers would log."""

from shuntaudit.simulate.run import Simulated, simulate

__all__ = ["Simulated", "simulate"]
