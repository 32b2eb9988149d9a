"""The program's name and release."""

NAME = "lashing-app"
VERSION = "0.1.0"
