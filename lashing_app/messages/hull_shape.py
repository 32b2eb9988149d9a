"""Making tables from a hull's shape."""

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import InputError

BAD_STL = Message(
    "hull-stl-damaged", "error", "{file} is not a whole STL file: {problem}.", "Export or copy it again."
)
BAD_GZIP = Message(
    "hull-gzip-damaged", "error", "{file} cannot be unpacked: it is damaged or cut short.", "Copy it again."
)
UNPACKS_TOO_LARGE = Message(
    "hull-too-large",
    "error",
    "{file} unpacks to more than {limit_mb} MB.",
    "Export a coarser mesh, or a binary STL.",
)
NOT_A_HULL = Message(
    "hull-not-recognised",
    "error",
    "{file} is neither an STL file nor a table of offsets.",
    "Head the columns x_m, z_m, half_breadth_m; or head them x_m and then each waterline's height in metres.",
)
BAD_OFFSETS = Message(
    "hull-offsets",
    "error",
    "The offsets in {file} cannot be used: {problem}.",
    "Give one half-breadth in metres for each station and waterline, and 0 where there is no hull.",
)
NO_VOLUME = Message(
    "hull-no-volume", "error", "{file} encloses no volume.", "Give the hull's whole shell, or one half of it."
)
MIXED_NORMALS = Message(
    "hull-mixed-normals",
    "error",
    "In {file}, faces are doubled or point both inwards and outwards, first near {place}.",
    "Unify the normals and remove double faces in the program that made it.",
)
HOLE = Message(
    "hull-hole",
    "error",
    "{file} has a hole of {area_m2:.1f} m2 around {place}, which is not an open deck.",
    "Close the mesh in the program that made it.",
)
LOPSIDED = Message(
    "hull-not-symmetric",
    "error",
    "{file} is neither symmetric to port and starboard nor a half hull that starts at y = 0.",
    "Export it with x forward, y athwartships and z up, and the centre line at y = 0.",
)
WRONG_SIZE = Message(
    "hull-wrong-size",
    "error",
    "{file} is {length:.4g} m long, {breadth:.4g} m wide and {height:.4g} m high, "
    "which does not suit {wanted}.",
    "Check the length and --scale (0.001 for millimetres, 0.3048 for feet), and that x is forward and z up.",
)
WRONG_ORIGIN = Message(
    "hull-wrong-origin",
    "error",
    "{file} reaches from {aft_m:.2f} to {fore_m:.2f} m forward of the aft perpendicular, "
    "which does not suit a length between perpendiculars of {lbp_m:g} m.",
    "Give the x of the aft perpendicular in the file, in metres after scaling, with --aft-perpendicular.",
)
WRONG_BASELINE = Message(
    "hull-wrong-baseline",
    "error",
    "The lowest point of {file} is at z = {keel_m:.3f} m, not on the baseline.",
    "Give the z of the baseline in the file, in metres after scaling, with --baseline.",
)
NO_LENGTH = Message(
    "hull-no-length",
    "error",
    "The length between perpendiculars is not known: {file} is absent or has no lbp_m.",
    "Give it with --lbp.",
)
OTHER_LENGTH = Message(
    "hull-other-length",
    "error",
    "--lbp is {given_m:g} m, but {file} has lbp_m = {stated_m:g}. The tables' trims would not suit the ship.",
    "Leave --lbp out, or correct the file.",
)
BAD_VALUES = Message("hull-table-values", "error", "{what} cannot be used: {problem}.", "Give {wanted}.")
NO_EQUILIBRIUM = Message(
    "hull-tables-no-equilibrium",
    "error",
    "The hull finds no trim to float at when heeled {heel_deg:g} deg from a draught of {draught_m:g} m "
    "and a trim of {trim_m:g} m.",
    "Narrow --draughts, --trims or --heels.",
)
TABLES_EXIST = Message(
    "hull-tables-exist",
    "error",
    "{folder} already holds {files}. Nothing was written.",
    "Name another folder, or add --overwrite to replace them.",
)
DECK_CLOSED = Message(
    "hull-deck-closed",
    "warning",
    "{file} is open at the top. It was closed with a watertight deck, straight from side to side.",
    "If the shell includes a bulwark, cut it off with --depth.",
)
TAKEN_AS_WHOLE = Message(
    "hull-centred",
    "warning",
    "{file} was taken as a whole hull, {breadth_m:.2f} m wide, with its centre line at y = {centre_m:.3f} m.",
    "If it is one half of the hull, export both halves.",
)
NO_OPENINGS = Message(
    "hull-no-openings",
    "warning",
    "No opening was given, so angles.csv has no flooding angles.",
    "Give each opening that cannot be closed weathertight with --opening X,Y,Z.",
)
TOO_FINE = Message(
    "hull-too-fine",
    "error",
    "{file} has more than {limit}, which is the most that is read.",
    "Export the hull more coarsely: 50,000 triangles or 5,000 offsets are ample for hydrostatics.",
)


def bad_values(what: str, problem: str, wanted: str) -> InputError:
    return BAD_VALUES.error(what=what, problem=problem, wanted=wanted)
