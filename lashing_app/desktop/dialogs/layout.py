"""Rows and columns with the margins and gaps that the style gives a dialog, which Qt calls -1."""

from functools import partial

from lashing_app.desktop.panels.base import column_of, row_of

column, row = partial(column_of, margin=-1, gap=-1), partial(row_of, margin=-1, gap=-1)
