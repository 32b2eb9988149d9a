import pytest

from lashing_app.calc.model.finding import NotPermittedError
from lashing_app.store import access, audit, users, users_file
from tests.store.people import PASSWORD, cheap_people, environment_of, protect, sign_in_as  # noqa: F401

RIGHTS = {
    "planner": {"view", "edit"},
    "master": {"view", "edit", "accept", "verify", "read-log"},
    "surveyor": {"view", "verify", "read-log"},
    "administrator": {"view", "verify", "read-log", "administer"},
}


def granted():
    found = set()
    for permission in access.PERMISSIONS:
        try:
            access.require(permission)
            found.add(permission)
        except NotPermittedError:
            pass
        assert access.allowed(permission) == (permission in found)
    return found


def refusal(name, password):
    with pytest.raises(NotPermittedError) as refused:
        access.sign_in(name, password)
    return str(refused.value)


def test_with_no_ship_only_administering_needs_a_login_and_no_file_is_made(home):
    assert granted() == set(access.PERMISSIONS) - {"administer"}
    assert list(home.iterdir()) == []


@pytest.mark.parametrize("role", RIGHTS)
def test_each_role_has_its_rights_and_no_more(role):
    protect()
    assert granted() == set()
    sign_in_as(role)
    assert granted() == RIGHTS[role]


def test_a_refusal_names_the_role():
    protect()
    sign_in_as("surveyor")
    with pytest.raises(NotPermittedError, match="a planner or master, and surveyor is not"):
        access.require("edit")


def test_the_environment_is_tried_before_the_prompter(monkeypatch):
    protect()
    variables = environment_of("master")
    access.set_prompter(lambda: sign_in_as("planner"))
    assert not access.allowed("view")
    access.require("view")
    assert access.current().name == "planner"
    access.sign_out()
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    access.require("view")
    assert access.current().name == "master"


def test_a_user_demoted_or_replaced_meanwhile_loses_the_right():
    protect()
    sign_in_as("administrator")
    users.add("second", PASSWORD, ["administrator", "master"])
    access.sign_in("second", PASSWORD)
    users.set_roles("second", ["administrator"])
    assert not access.allowed("accept")
    removed = users_file.find("second")
    users.remove("second")
    sign_in_as("administrator")
    users.add("second", PASSWORD, ["master"])
    access.admit(removed)
    assert granted() == set()


def test_failures_are_slowed_alike_for_known_and_unknown_names(monkeypatch):
    environment_of("master")
    clock = [1e9]
    monkeypatch.setattr(users_file, "time", lambda: clock[0])
    said = {name: [refusal(name, "wrong") for _ in range(4)] for name in ("master", "nobody")}
    assert said["master"] == said["nobody"]
    assert "Wait 5 s" in refusal(" MASTER", PASSWORD)
    clock[0] += 5
    assert "is wrong" in refusal("master", "wrong")
    assert "Wait 10 s" in refusal("master", PASSWORD)
    clock[0] -= 3600  # the ship sails west
    assert access.sign_in("master", PASSWORD).name == "master"
    assert ["is wrong" in refusal("master", "wrong") for _ in range(3)] == [True] * 3
    failures = [entry.summary for entry in audit.entries() if entry.event == "sign-in-failed"]
    assert len(failures) == 10 and not any("nobody" in summary for summary in failures)
