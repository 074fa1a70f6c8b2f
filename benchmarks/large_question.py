"""The largest question that a bank may hold: 4 states, 40 quantities of its own and 26 parts."""

from pathlib import Path

import yaml
from workload import Workload, soilquiz

STATES = ("pit", "truck", "fill", "flooded")


def large_bank() -> str:
    define, vary = {}, {"pit.V": "2000 .. 9000 m3", "pit.w": "8 .. 14 %", "flooded.S": "100 %"}
    given: list[object] = ["pit.V", "pit.gamma", "pit.w", "Gs", "truck.e", "fill.e", "fill.w"]
    given.append({"quantity": "flooded.S", "implied": True})
    for state in STATES:
        define |= {
            f"area_{state}": {"unit": "m2"},
            f"rate_{state}": {"unit": "$/m3"},
            f"load_{state}": {"unit": "kN"},
            f"depth_{state}": f"{state}.V / area_{state}",
            f"stress_{state}": f"{state}.gamma * depth_{state}",
            f"cost_{state}": f"rate_{state} * {state}.V",
            f"trips_{state}": f"{state}.W / load_{state}",
            f"each_{state}": f"cost_{state} / trips_{state}",
            f"ratio_{state}": f"{state}.gamma_sat / {state}.gamma_d",
            f"water_{state}": f"{state}.Vw / area_{state}",
        }
        vary |= {f"area_{state}": "800 .. 2000 m2", f"rate_{state}": "4 .. 12 $/m3"}
        vary[f"load_{state}"] = "150 .. 300 kN"
        given += [f"area_{state}", f"rate_{state}", f"load_{state}"]
    vary |= {"truck.e": "0.95 .. 1.2", "fill.e": "0.48 .. 0.6", "fill.w": "14 .. 17 %"}
    ask = ["pit.gamma_d", "pit.e", "truck.V", "fill.V", "fill.S", "flooded.w"]
    ask += [f"{kind}_{s}" for s in STATES for kind in ("depth", "stress", "cost", "each", "ratio")]
    states: dict[str, dict[str, str]] = {state: {} for state in STATES}
    states |= {"truck": {"hold": "w"}, "flooded": {"hold": "V"}}
    question = {"id": "large", "states": states, "define": define, "vary": vary, "given": given}
    return yaml.dump({"questions": [question | {"table": True, "ask": ask}]}, sort_keys=False)


def workloads(folder: Path) -> list[Workload]:
    (bank := folder / "large.yaml").write_text(large_bank(), "utf-8")
    options = ("--variants", 30, "--seed", 1, "--format", "none", "--out", "out/large")
    name = "Build 30 variants with 4 states, 40 own quantities and 26 parts"
    return [Workload(name, 10, [soilquiz("build", bank, *options)])]
