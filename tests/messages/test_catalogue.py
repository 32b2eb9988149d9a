from lashing_app.messages import catalogue


def test_every_message_has_its_own_code_and_says_what_to_do():
    messages = [message for subject in catalogue().values() for message in subject]
    assert len({message.code for message in messages}) == len(messages) > 50
    assert all(message.text and message.action for message in messages)
