from pathlib import Path

from lashing_app.messages import catalogue


def test_every_message_has_its_own_code_and_says_what_to_do():
    messages = [message for subject in catalogue().values() for message in subject]
    assert len({message.code for message in messages}) == len(messages) > 50
    assert all(message.text and message.action for message in messages)


def test_every_message_that_stops_a_pass_is_named_in_a_test():
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parents[1].rglob("test_*.py"))
    messages = [message for subject in catalogue().values() for message in subject]
    grave = [
        message.code for message in messages if message.severity in ("not-assessed", "exceeded", "doubt")
    ]
    assert len(grave) > 50 and [code for code in grave if f'"{code}"' not in tests] == []
