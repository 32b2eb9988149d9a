"""The program itself."""

from lashing_app.messages import Message

FAULT = Message(
    "program-fault",
    "error",
    "The program met a fault of its own: {error}.",
    "Save the condition, and send it with this message to the software's supplier. Do not rely on this result.",
)
