"""Small made-up plans for the BAPLIE tests."""

from lashing_app.formats.baplie import read_baplie

VERSIONS = {"1.5": "1:911:UN:SMDG15", "2.2": "D:95B:UN:SMDG22", "3.1": "D:13B:UN:SMDG31"}
TDT = "TDT+20+7W+++XXX:172:20+++ZZZZ9:103:ZZZ:TEST SHIP"
EQD = "EQD+CN+TSTU0000014+45G1+++5"
SLOT = "LOC+147+0220182::5"


def message(*segments, version="2.2", tdt=TDT, bgm="BGM++1+9"):
    body = [f"UNH+1+BAPLIE:{VERSIONS[version]}", bgm, tdt, "LOC+5+NLRTM", *segments]
    return "".join(f"{segment}'\n" for segment in (*body, f"UNT+{len(body) + 1}+1"))


def interchange(*messages):
    return f"UNB+UNOA:2+A+B+260101:0800+1'\n{''.join(messages)}UNZ+{len(messages)}+1'\n"


def read_text(text):
    return read_baplie(text.encode(), "plan.edi")


def read(*segments, **options):
    return read_text(interchange(message(*segments, **options)))


def codes(condition):
    return {finding.code: finding.severity for finding in condition.findings}


def masses(condition):
    return [box.mass_t for box in condition.containers]


RICH = interchange(
    message(
        *(SLOT, "MEA+VGM++KGM:24650", "TMP+2+-18:CEL", "LOC+9+NLRTM", "LOC+11+SGSIN", EQD, "NAD+CA+XXX"),
        *("DGS+IMD+3+1866", "MEA+AAE+AAA+KGM:900"),
        *("LOC+147+0220184::5", "MEA+WT++KGM:9000", "DIM+9+CMT:::40", "DIM+7+CMT::15"),
        *("EQD+CN+TSTU0000020+42P3+++4", "EQA+CN+TSTU0000035"),
        *("LOC+147+02201100::5", "MEA+WT++TNE:4,2", "DIM+10+CMT:::65", "EQD+CN+TSTU0000040+42P3"),
        tdt="TDT+20+7W++++++ZZZZ9:103::SØREN?'S A?+B?: WHY??",
    )
)
