"""What the GUI makes of the XML: where a filter is offered, and what its panel says."""

import pytest
from paraview import servermanager, simple
from proxies import FILTERS, IMAGE_FILTERS, PROXIES, settable, with_defaults
from support import small_source

OFFERS = {
    "a state": (small_source, FILTERS),
    "a run": (lambda: simple.LatticeGasStep(Input=small_source(Fluids="One")), FILTERS),
    "a volume": (simple.Wavelet, IMAGE_FILTERS),
    "fields": (lambda: simple.LatticeGasCoarseGrain(Input=small_source()), IMAGE_FILTERS),
    "no arrays": (lambda: simple.PassArrays(Input=simple.Wavelet(), PointDataArrays=[]), []),
    "particles": (lambda: simple.LatticeGasParticles(Input=small_source()), []),
    "a table": (lambda: simple.LatticeGasStatistics(Input=small_source()), []),
    "blocks": (lambda: simple.GroupDatasets(Input=small_source()), []),
}


def is_offered(kind, source):
    """As the Filters menu decides."""
    port = servermanager.ProxyManager().GetPrototypeProxy("filters", kind).GetProperty("Input")
    port.AddUncheckedInputConnection(source.SMProxy, 0)
    result = port.IsInDomains()
    port.RemoveAllUncheckedProxies()
    return result


@pytest.mark.parametrize("name", OFFERS)
def test_a_filter_is_offered_for_what_it_accepts(name):
    make, expected = OFFERS[name]
    source = make()
    source.UpdatePipeline()
    assert [kind for kind in FILTERS if is_offered(kind, source)] == expected


@pytest.mark.parametrize("kind", PROXIES)
def test_a_panel_is_grouped_and_explained(kind):
    proxy = with_defaults(kind)
    groups = map(proxy.SMProxy.GetPropertyGroup, range(proxy.SMProxy.GetNumberOfPropertyGroups()))
    grouped = {
        group.GetProperty(index).GetXMLName()
        for group in groups
        for index in range(group.GetNumberOfProperties())
    }
    assert len(set(settable(proxy)) - grouped) <= 2
    for name in settable(proxy):
        assert len(proxy.SMProxy.GetProperty(name).GetDocumentation().GetDescription()) > 20, name
