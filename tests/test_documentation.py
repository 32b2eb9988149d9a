import importlib
import re
import tomllib

import pytest

import lashing_app
from docs.generate import LISTS, MANUAL
from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.subjects import subjects
from lashing_app.desktop.commands import COMMANDS
from lashing_app.formats.manual import chapters
from lashing_app.messages import catalogue
from tests.cli import pages_of, run
from tests.shared_data import ROOT


def test_the_python_examples_run_and_every_public_name_is_described(monkeypatch, capsys):
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(ROOT)
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert "Check(" in capsys.readouterr().out
    assert [name for name in lashing_app.__all__ if name not in page] == []


def test_the_other_supported_imports_work():
    table = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").partition("| Import |")[2]
    rows = re.findall(r"^\| `([\w.]+)` \| (.+) \|$", table, re.MULTILINE)
    assert len(rows) == 7
    for module, imports in rows:
        for name in re.findall(r"(?:^|; )`(\w+)", imports):
            assert callable(getattr(importlib.import_module(f"lashing_app.{module}"), name))


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_links_lead_to_a_file_and_a_heading():
    for page in [ROOT / "README.md", ROOT / "ship_data" / "README.md", *(ROOT / "docs").rglob("*.md")]:
        for file, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", page.read_text(encoding="utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name} links to {file}"
            assert not anchor or anchor in anchors_of(target), f"{page.name} links to {file}#{anchor}"


def test_pages_that_the_source_names_exist():
    sources = [path for folder in ("lashing_app", "installer") for path in (ROOT / folder).rglob("*.py")]
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    named = re.findall(r"docs/[\w/-]+\.md", text)
    assert named and [name for name in named if not (ROOT / name).exists()] == []


def test_every_input_and_subject_is_described():
    commands = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    names = [name for key, declared in INPUTS.items() for name in (f"`{key}`", f"`{declared.flag}")]
    assert [name for name in names if name not in commands] == []
    method = (ROOT / "docs" / "method.md").read_text(encoding="utf-8")
    assert [name for name in subjects() if f"`{name}`" not in method] == []


@pytest.mark.parametrize("name", LISTS)
def test_the_manuals_lists_are_the_programs(name):
    """After a change to a message or a menu, run: python -m docs.generate"""
    assert (MANUAL / name).read_text(encoding="utf-8") == LISTS[name]()


def test_the_printed_manual_has_all_nine_items_and_every_key_and_message(tmp_path):
    index = (MANUAL / "README.md").read_text(encoding="utf-8")
    assert set(re.findall(r"(\d), [a-z]", index)) == set("123456789")
    assert run("manual", "--pdf", tmp_path / "manual.pdf").exit_code == 0
    cover, *pages = pages_of(tmp_path / "manual.pdf")
    printed = "".join("".join(pages).split()).replace("\ufffe", "-")
    assert [chapter.title for chapter in chapters() if chapter.title not in cover] == []
    assert [key for command in COMMANDS.values() for key in command.keys if key not in printed] == []
    assert [m.code for subject in catalogue().values() for m in subject if m.code not in printed] == []
    assert "# Terms" in run("manual").stdout


def test_no_message_is_declared_outside_the_catalogue():
    outside = [
        path
        for path in (ROOT / "lashing_app").rglob("*.py")
        if path.parent.name not in ("messages", "subjects")
    ]
    assert [
        path for path in outside if re.search(r"\bMessage\(\s*\"", path.read_text(encoding="utf-8"))
    ] == []


def test_every_test_that_the_compliance_page_names_exists():
    named = re.findall(r"`(\S+\.py): (\w+)`", (ROOT / "docs" / "compliance.md").read_text(encoding="utf-8"))
    assert len(named) > 20
    sources = {file: (ROOT / "tests" / file).read_text(encoding="utf-8") for file, _ in named}
    assert [(file, name) for file, name in named if f"def test_{name}(" not in sources[file]] == []


def test_every_check_of_a_full_condition_names_its_unit_and_its_source():
    plan = lashing_app.read_condition(ROOT / "ship_data" / "demo" / "plans" / "full.edi")
    result = lashing_app.assess(lashing_app.load_ship("demo"), plan)
    checks = [*result.worst.values(), *(check for own in result.subjects for check in own.checks)]
    checks += [
        check for box in range(0, len(plan.containers), 20) for check in result.lashing.checks(box).values()
    ]
    assert {check.unit for check in checks} >= {"m", "t", "kN", "kN·m", "deg", "m·rad"}
    assert all(check.clause for check in checks)


def test_the_pages_that_the_manual_links_to_come_with_the_program():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    included = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    linked = {
        name for chapter in chapters() for name in re.findall(r"\]\(\.\./([\w-]+\.md)", chapter.markdown)
    }
    assert linked and [name for name in linked if f"docs/{name}" not in included] == []
