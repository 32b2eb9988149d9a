"""Printed documents, as PDF."""

from lashing_app.report.condition import advice_report, condition_report, rigging_sheets
from lashing_app.report.refusal import error_report

__all__ = ["advice_report", "condition_report", "error_report", "rigging_sheets"]
