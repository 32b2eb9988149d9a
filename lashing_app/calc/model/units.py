"""Constants that every part of the calculation shares. Units are m, t, kN and s throughout."""

G = 9.81
SEA_WATER_T_M3 = 1.025
