"""What to say about a name that is no known quantity."""

from collections.abc import Collection

from soilquiz.core.errors import SoilquizError, did_you_mean
from soilquiz.soil.quantities import OTHER_NAMES, SCRATCH


def unknown_name(name: str, known: Collection[str]) -> SoilquizError:
    in_states = [other for other in known if other.endswith(f".{name}")]
    if in_states:
        return SoilquizError(
            f"{name} differs between the states.", f"Write {' or '.join(in_states)}."
        )
    state, dot, base = name.rpartition(".")
    meant = state + dot + OTHER_NAMES.get(base.replace(" ", "_"), "")
    if meant in known or (dot and base in known):
        cure = f"Did you mean '{meant if meant in known else base}'?"
    else:
        public = [other for other in known if other.rpartition(".")[2] not in (*SCRATCH, "g")]
        cure = did_you_mean(name, public, "Names look like e, S, w, Gs, gamma_d, rho, V and Ms.")
    return SoilquizError(f"'{name[:60]}' is not a known quantity.", cure)
