"""Every error and warning, declared once with its code, its text and what to do next.

Each module holds the messages of one topic as `Message` constants. The calculation's are in `calc`.
"""

import importlib
import pkgutil

from lashing_app.calc.messages import Message

PACKAGES = (__name__, "lashing_app.calc.messages", "lashing_app.calc.subjects")


def catalogue() -> dict[str, list[Message]]:
    """All messages, by the topic that heads their module."""
    topics: dict[str, list[Message]] = {}
    for package in PACKAGES:
        for found in pkgutil.iter_modules(importlib.import_module(package).__path__):
            module = importlib.import_module(f"{package}.{found.name}")
            if own := [message for message in vars(module).values() if isinstance(message, Message)]:
                topic = (module.__doc__ or "").partition("\n")[0].partition(":")[0].strip(". ")
                topics.setdefault(topic, []).extend(own)
    return topics
