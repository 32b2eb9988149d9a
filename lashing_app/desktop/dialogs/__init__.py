"""Dialogs that change the condition. They refuse a wrong value as it is typed, and say why."""
