"""Printed documents, as PDF."""

from lashing_app.report.condition import condition_report
from lashing_app.report.refusal import error_report

__all__ = ["condition_report", "error_report"]
