"""Small infrastructure files for the importers' tests, and ways to look at what they become."""

import json

from shuntaudit.network.importers.balise_list import ListOptions
from shuntaudit.network.importers.run import Railway, import_network
from shuntaudit.network.track_graph import HEADINGS, Spot, TrackGraph
from support import write

SETTINGS = ["--timezone", "Europe/Copenhagen", "--rulebooks", "eug,orf"]
RAILWAY = Railway("Test", "Europe/Copenhagen", ("eug",))


def imported(folder, content, *told, **options):
    write(folder, {"given": content})
    lists = ListOptions.told(*told) if told else ListOptions()
    return import_network([folder / "given"], folder / "made", RAILWAY, lists, **options)


def rows(done, table):
    return sorted(tuple(row.values()) for row in done.network.rows(table))


def reasons(done):
    return "\n".join(f"{kind}: {reason}" for kind, reason in done.draft.left_out)


def onward(done, track, metres, direction):
    """The tracks and directions that a unit can take from a place."""
    ways = TrackGraph(done.network).onward(Spot(track, metres * 1000, HEADINGS[direction]))
    return {f"{start.track} {'up' if start.heading > 0 else 'down'}" for start, _ in ways}


def track2(name, length, begin="", end="", points="", holds=""):
    """`begin` and `end` are each a connection's id and ref."""
    begin, end = ('<connection id="{}" ref="{}"/>'.format(*at.split()) if at else "<openEnd/>" for at in (begin, end))
    return f"""<track id="{name}"><trackTopology>
        <trackBegin pos="0">{begin}</trackBegin><trackEnd pos="{length}">{end}</trackEnd>
        <connections>{points}</connections></trackTopology>{holds}</track>"""


def railml2(*tracks):
    return f"""<?xml version="1.0"?>\n<railml xmlns="https://www.railml.org/schemas/2018" version="2.4">
        <infrastructure><tracks>{"".join(tracks)}</tracks></infrastructure></railml>"""


# The siding leaves the main line at 1200 m going up, and is measured from its far end.
JUNCTION2 = railml2(
    track2(
        "main",
        3000,
        points='<switch id="p" pos="1200"><connection id="a" ref="b" orientation="outgoing"/></switch>',
        holds="""<trackElements><levelCrossings><levelCrossing id="lx" pos="2500"/></levelCrossings></trackElements>
        <ocsElements><balises>
            <balise id="b1" pos="1003" countryID="1" groupID="2" ndx="1"/>
            <balise id="b0" pos="1000" countryID="1" groupID="2" ndx="0"/></balises><signals>
            <signal id="s1" code="M1" pos="900" dir="down" type="main" distNearestDangerPoint="40"><etcs/></signal>
            <signal id="s2" pos="100" dir="up" type="distant"/></signals></ocsElements>""",
    ),
    track2("siding", 600, end="b a"),
)


def element3(name, length, first, last):
    return f"""<netElement id="{name}" length="{length}"><associatedPositioningSystem>
        <intrinsicCoordinate intrinsicCoord="0"><linearCoordinate positioningSystemRef="km" measure="{first}"/>
        </intrinsicCoordinate>
        <intrinsicCoordinate intrinsicCoord="1"><linearCoordinate positioningSystemRef="km" measure="{last}"/>
        </intrinsicCoordinate></associatedPositioningSystem></netElement>"""


def relation3(name, a, on_a, b, on_b, navigability="Both"):
    return f"""<netRelation id="{name}" positionOnA="{on_a}" positionOnB="{on_b}" navigability="{navigability}">
        <elementA ref="{a}"/><elementB ref="{b}"/></netRelation>"""


def at3(track, metres, direction="both"):
    return f'<spotLocation netElementRef="{track}" pos="{metres}" applicationDirection="{direction}"/>'


def railml3(equipment="", interlocking=""):
    """West divides into East and the Loop, which is measured against the mileage."""
    return f"""<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2">
    <common><positioning><linearPositioningSystems><linearPositioningSystem id="km" units="km"/>
    </linearPositioningSystems></positioning></common><infrastructure><topology><netElements>
        {element3("west", 1000, 10, 11)}{element3("east", 800, 11, 11.8)}{element3("loop", 500, 11.5, 11)}
        <netElement id="station"><elementCollectionUnordered><elementPart ref="east"/></elementCollectionUnordered>
        </netElement></netElements><netRelations>
        {relation3("we", "west", 1, "east", 0)}{relation3("wl", "west", 1, "loop", 1)}
        {relation3("el", "east", 0, "loop", 1, "None")}</netRelations></topology>
    <functionalInfrastructure>
        <switchesIS><switchIS id="p"><leftBranch netRelationRef="wl"/><rightBranch netRelationRef="we"/></switchIS>
        </switchesIS><bufferStops><bufferStop id="loop_end">{at3("loop", 0, "reverse")}</bufferStop></bufferStops>
        <signalsIS><signalIS id="entry"><name name="W1"/>{at3("west", 700, "normal")}<isEtcsSignal/></signalIS>
        <signalIS id="exit">{at3("east", 300, "normal")}</signalIS></signalsIS>{equipment}
    </functionalInfrastructure></infrastructure>
    <interlocking><assetsForInterlockings><assetsForInterlocking>
        <switchesIL><switchIL id="p_il"><refersTo ref="p"/></switchIL></switchesIL>{interlocking}
    </assetsForInterlocking></assetsForInterlockings></interlocking></railML>"""


def group3(number, inside, attributes=""):
    return f"""<baliseGroups><baliseGroup id="g{number}" {attributes}>{inside}
        <isEurobaliseGroup countryID="1" groupID="{number}"/></baliseGroup></baliseGroups>"""


def balise3(number, position, place):
    return f"""<balises><balise belongsToBaliseGroup="g{number}">{place}
        <isEurobalise positionInGroup="{position}"/></balise></balises>"""


def route3(name, entry, end, position=None):
    setting = f'<facingSwitchInPosition inPosition="{position}"><refersToSwitch ref="p_il"/></facingSwitchInPosition>'
    return f"""<routes><route id="{name}">{setting if position else ""}
        <routeEntry><refersTo ref="{entry}"/></routeEntry>
        <routeExit><refersTo ref="{end}"/></routeExit></route></routes>"""


def zone3(tag, name, *limits):
    limited = "".join(f'<isLimitedBy ref="{limit}"/>' for limit in limits)
    return f'<{tag}s><{tag} id="{name}">{limited}</{tag}></{tag}s>'


def transition3(place, kind, value):
    return f"""<etcsLevelTransitions><etcsLevelTransition id="to{value}">{place}
        <switchToLevel levelType="ETCS" levelValue="1" priority="1"/>
        <switchToLevel levelType="{kind}" levelValue="{value}" priority="0"/>
        </etcsLevelTransition></etcsLevelTransitions>"""


def railjson(switch_type, setting, **more):
    """Four tracks meet at one switch, and a route crosses it from a1 to b2, which is measured towards it."""
    ends = {"A1": "END", "A2": "END", "B1": "BEGIN", "B2": "END"}
    ports = {port: {"track": port.lower(), "endpoint": end} for port, end in ends.items()}
    route = {"id": "r", "entry_point": {"type": "Detector", "id": "d"}, "entry_point_direction": "START_TO_STOP"}
    route |= {"exit_point": {"type": "BufferStop", "id": "d"}, "switches_directions": {"x": setting}}
    document = {
        "version": "3.4.12",
        "track_sections": [{"id": port.lower(), "length": 100.0} for port in ends],
        "switches": [{"id": "x", "switch_type": switch_type, "ports": ports}],
        "detectors": [{"id": "d", "track": "a1", "position": 40}],
        "buffer_stops": [{"id": "d", "track": "b2", "position": 10}],
        "routes": [route],
    }
    return json.dumps(document | more, indent=1)
