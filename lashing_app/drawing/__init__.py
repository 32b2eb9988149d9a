"""Bays, curves and the ship as plain shapes, drawn once for screen and paper."""
