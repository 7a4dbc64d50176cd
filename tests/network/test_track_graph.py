import pytest

from shuntaudit.network import track_graph
from shuntaudit.network.folder import load_network
from shuntaudit.network.track_graph import TooManyWaysError, TrackGraph
from support import NETWORK, write

# From group 1/1 at 100 m on A: trailing points from T at 500 m, facing points to S at 1200 m, and a joint to B, which
# counts down. L leaves T and runs back up beside A.
LAYOUT = {
    "tracks.csv": "track,start_m,end_m\nA,0,3000\nS,0,600\nT,0,300\nL,0,900\nB,0,1000\n",
    "links.csv": NETWORK["links.csv"] + "T,300,up,A,500,up\nA,3000,up,B,1000,down\nT,100,up,L,0,up\n",
    "balises.csv": NETWORK["balises.csv"] + "1,3,B,500,up\n",
}


@pytest.fixture
def graph(tmp_path):
    return TrackGraph(load_network(write(tmp_path, NETWORK | LAYOUT)))


def candidates(graph, *turns):
    group, turns = graph.groups[1, 1], [metres * 1000 for metres in turns]
    ways = graph.ways_out(group, turns[-1], turns[-1]) + [way for way, _ in graph.ways_back(group, turns)]
    return {
        (way.track, (way.origin + way.slope * turns[-1]) / 1000) for way in ways if way.low <= turns[-1] <= way.high
    }


@pytest.mark.parametrize(
    ("turns", "places"),
    [
        ([0], {("A", 100)}),
        ([-50], {("A", 50)}),
        ([-101], set()),
        ([1100], {("A", 1200)}),
        ([1101], {("A", 1201), ("S", 1)}),
        ([1800], {("A", 1900)}),
        ([3000], {("B", 900)}),
        ([400, 300], {("A", 400)}),
        ([450, 300], {("A", 400), ("T", 200)}),
        ([450, 300, 450], {("A", 550)}),
        ([450, 150, 450], {("A", 550), ("L", 250)}),
    ],
)
def test_a_reading_means_every_place_that_the_unit_can_have_reached(graph, turns, places):
    assert candidates(graph, *turns) == places


def test_a_group_beyond_a_reversed_track_has_the_opposite_direction(graph):
    assert graph.bearing(graph.groups[1, 2], graph.groups[1, 1]) == (-1, 1)
    assert graph.bearing(graph.groups[1, 1], graph.groups[1, 3]) == (1, -1)


def test_a_ring_of_track_is_followed_only_so_far(tmp_path, monkeypatch):
    ring = {"links.csv": NETWORK["links.csv"] + "A,3000,up,A,0,up\n"}
    graph = TrackGraph(load_network(write(tmp_path, NETWORK | ring)))
    assert candidates(graph, 6050) == {("A", 150)}
    monkeypatch.setattr(track_graph, "MOST_WAYS", 5)
    with pytest.raises(TooManyWaysError):
        candidates(graph, 6050)
