"""Scripts rely on the names in fixtures/public-names.txt. Add to that file; never take from it."""

import argparse
import inspect
import re

import every_filter
import latticegas
import pytest
from latticegas.commands.main import JOBS
from paraview import simple
from proxies import PROXIES, elements, settable, with_defaults
from support import ROOT, output, small_source, small_volume

LIST = ROOT / "tests" / "fixtures" / "public-names.txt"


def properties_of(kind):
    proxy = with_defaults(kind)
    for name in proxy.ListProperties():
        held = proxy.SMProxy.GetProperty(name)
        facts = [f"default {elements(proxy, name)}"] if name in settable(proxy) else ["exists"]
        # State files hold the numbers of a list's entries, and scripts their texts.
        if entries := held.FindDomain("vtkSMEnumerationDomain"):
            for index in range(entries.GetNumberOfEntries()):
                facts.append(f"{entries.GetEntryValue(index)} {entries.GetEntryText(index)}")
        yield f"{kind}.{name}", facts


def arrays_of(proxy):
    for port in range(proxy.GetNumberOfOutputPorts()):
        data = output(proxy, 6, port)
        data = data.GetBlock(0) if data.IsA("vtkMultiBlockDataSet") else data
        for place, code in {"points": 0, "cells": 1, "fields": 2, "rows": 6}.items():
            if held := data.GetAttributesAsFieldData(code):
                arrays = map(held.GetAbstractArray, range(held.GetNumberOfArrays()))
                if names := [array.GetName() for array in arrays]:
                    yield f"{proxy.GetXMLName()}[{port}] {data.GetClassName()} {place}", names


def members_of(name, thing):
    if inspect.isclass(thing):
        members = {**getattr(thing, "__annotations__", {}), **vars(thing)}
        yield name, ["exists", *(key for key in members if not key.startswith("_"))]
        if inspect.isfunction(thing.__init__):
            yield from members_of(f"{name}.__init__", thing.__init__)
    elif callable(thing):
        # A call cannot rely on the place of what it can give only by name.
        every = inspect.signature(thing).parameters.values()
        named = [one.name for one in every if one.kind == one.KEYWORD_ONLY]
        placed = [one.name for one in every if one.kind != one.KEYWORD_ONLY]
        yield name, [f"{k} {key}" for k, key in enumerate(placed)] + named
    else:
        yield name, list(thing)


def public_names():
    for kind in PROXIES:
        yield from properties_of(kind)
    writer = simple.servermanager.ProxyManager().GetPrototypeProxy("writers", "EclipseSwofWriter")
    yield "EclipseSwofWriter", filter(writer.GetProperty, ["FileName", "FieldUnits"])
    every_filter.build()
    every_filter.build_for_scans()
    every_filter.build_for_curves()
    every_filter.build_for_experiments()
    simple.FindSource("RockCurves").Imbibition = 1  # It adds arrays, and a note.
    for (name, _), proxy in sorted(simple.GetSources().items()):
        if f"LatticeGas{name}" in PROXIES:
            yield from arrays_of(proxy)
    volume = simple.LatticeGasStep(Input=small_volume(), Acceleration=[1e-3, 0, 0])
    scales = {"Input": volume, "SiteLength": 1, "LatticeViscosity": 0.1}
    for proxy in (
        volume,
        simple.LatticeGasCoarseGrain(**scales),
        simple.LatticeGasStatistics(**scales),
        simple.LatticeGasCollisionClasses(Lattice="FCHC", Fluids="One"),
    ):
        yield from ((f"FCHC {key}", names) for key, names in arrays_of(proxy))
    duct = simple.LatticeGasBoundaries(Input=small_volume(), Left="Inlet", Right="Outlet")
    summary = simple.LatticeGasStatistics(Input=duct, LatticeViscosity=0.1)
    yield from ((f"FCHC {key}", names) for key, names in arrays_of(summary))
    three = simple.LatticeGasBoundaries(
        Input=small_source(Fluids="Three"), Left="Inlet", Right="Outlet"
    )
    for proxy in (
        three,
        simple.LatticeGasCoarseGrain(Input=three),
        simple.LatticeGasStatistics(Input=three),
        simple.LatticeGasParticles(Input=three),
        simple.LatticeGasFluxField(Input=three, Order=1),
        simple.LatticeGasCollisionClasses(Fluids="Three"),
    ):
        yield from ((f"Surfactant {key}", names) for key, names in arrays_of(proxy))
    for name in latticegas.__all__:
        yield from members_of(f"latticegas.{name}", getattr(latticegas, name))
    cases = re.findall(r"^  (\w[\w |-]*)\)$", (ROOT / "run").read_text(), re.M)
    yield "./run", " | ".join(cases).split(" | ")
    for name, job in JOBS.items():
        parser = argparse.ArgumentParser()
        job.add_options(parser)
        yield f"latticegas {name}", re.findall(r"--[\w-]+", parser.format_usage())


def facts_in(lines):
    return {(key, fact) for key, facts in lines for fact in facts}


@pytest.fixture
def listed():
    lines = (line.split(": ", 1) for line in LIST.read_text().splitlines())
    return facts_in((key, facts.split("; ")) for key, facts in lines)


def test_no_name_has_gone_and_each_is_listed(listed, tmp_path, monkeypatch, messages):
    monkeypatch.chdir(tmp_path)
    present = facts_in(public_names())
    messages.expect("traps more oil")
    assert sorted(listed - present) == [], "Scripts that use these would break."
    assert sorted(present - listed) == [], f"Add these to {LIST.name}."
