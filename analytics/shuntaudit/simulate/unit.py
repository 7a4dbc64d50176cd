"""A unit: it moves, reads balises, talks to the RBC and puts all that on its tape."""

from math import ceil

from shuntaudit.etcs.records import DRIVER_ACTION, FROM_RBC, GENERAL, TELEGRAM, TO_RBC, TRAIN_DATA
from shuntaudit.etcs.values import MODES, NID_BG_BITS, UNKNOWN_T_TRAIN
from shuntaudit.simulate import messages, motion
from shuntaudit.simulate.dice import Dice
from shuntaudit.simulate.district import LEVEL_2, LEVEL_3, PILOT_STOPS, STABLING_STOPS, District
from shuntaudit.simulate.tape import Equipment, Tape
from shuntaudit.simulate.timetable import TICKS_PER_S
from shuntaudit.simulate.trackside import EAST, WEST, Balise, Rbc, Territory, Track
from shuntaudit.simulate.train_data import TrainData, record_body

FS, OS, SR, SH, UN, SB, TR, PT, IS, PS = map(MODES.index, ("FS", "OS", "SR", "SH", "UN", "SB", "TR", "PT", "IS", "PS"))
_REPORT_INTERVAL_S = 60
_NO_RADIO = (0, 0, 0, 0, 0, 0)


class Unit:
    """A unit is a point: its front stays where it is when the driver changes ends."""

    def __init__(self, nid_engine: int, district: District, home: Track, dice: Dice) -> None:
        is_pilot = home is district.bay
        # Issue 4.0.0 has no level 3, which the pilot never enters.
        odometry = (nid_engine % 2, dice.between(-0.005, 0.005))
        self.equipment = Equipment(nid_engine, "4.0.0" if is_pilot else "3.x", *odometry, dice.whole(0, 2**31))
        self.district, self.home, self._dice = district, home, dice
        self.now = self.data_validated_at = 0.0
        self.mode, self.level, self.rbc = SB, district.main.level, district.main.rbc
        self.sessions: set[Rbc] = set()
        self.stored_order: Territory | None = None
        """A level transition that waits for the end of shunting."""
        self.siding: Track | None = home
        self.chainage = dice.between(*(PILOT_STOPS[0] if is_pilot else STABLING_STOPS))
        self.speed = 0.0
        self.heading = self.facing = WEST
        self.lrbg = [group for group in district.groups if group.track is home][-1]
        self._lrbg_odometer = 0
        self._odometer = self.lrbg.chainage - self.chainage
        self._last_sent, self._reported = 0, 0.0
        self.tape = Tape(self.equipment, district, "")

    @property
    def has_rbc(self) -> bool:
        return self.level in (LEVEL_2, LEVEL_3)

    def power_up(self, moment: float, driver: str) -> None:
        self.now, self.facing = moment, EAST
        self.tape = Tape(self.equipment, self.district, driver)
        self._start_phase(0, 0)
        self._record(GENERAL)

    def power_down(self) -> None:
        """A tape ends with its last event, so this keeps the recorder running until now."""
        self._record(GENERAL)

    def change_mode(self, mode: int) -> None:
        self.mode = mode
        if self.stored_order and mode not in (SH, PS):
            self.change_level()
        else:
            self._record(GENERAL)

    def change_level(self) -> None:
        """Carry out the stored order."""
        assert self.stored_order is not None
        self.level, self.rbc, self.stored_order = self.stored_order.level, self.stored_order.rbc, None
        self._record(GENERAL)

    def face(self, heading: int) -> None:
        self.facing = heading
        self._record(GENERAL)

    def act(self, action: int) -> None:
        self._record(DRIVER_ACTION, bytes([action]))

    def record_train_data(self, data: TrainData) -> None:
        self._record(TRAIN_DATA, record_body(data))
        self.tape.train_data.append(data)
        self.data_validated_at = self.now

    def send(self, number: int, rbc: Rbc | None = None, *, length_m: int = 0) -> None:
        rbc = rbc or self.rbc
        blank, tick = messages.from_train(number, rbc.version, self.level, length_m), self._tick()
        self._last_sent, self._reported = self._t_train(tick), self.now
        stamps = (tick + self._delay(), self._last_sent, 0)
        self._record(TO_RBC, blank.payload, (number, self.district.rbcs.index(rbc), blank.report_bit, *stamps))

    def receive(self, blank: messages.Blank, rbc: Rbc | None = None, *, as_answer: bool = False) -> None:
        """Wait for a message. An answer repeats the stamp of what the unit last sent."""
        answers = self._last_sent if as_answer else 0
        self.wait(1.5, 2.2)
        sent = self._tick() - self._delay()
        stamps = (sent, self._t_train(sent), answers)
        self._record(FROM_RBC, blank.payload, (blank.number, self.district.rbcs.index(rbc or self.rbc), 0, *stamps))
        self.wait(0.1, 0.3)

    def wait(self, shortest_s: float, longest_s: float) -> None:
        """Let time pass. A moving unit keeps its speed."""
        seconds = self._dice.between(shortest_s, longest_s)
        if self.speed:
            self._move(self.chainage + self.heading * self.speed * seconds, self.speed, self.speed, None)
        else:
            self.now += seconds

    def run(self, to: float, top_kmh: float, *, leaving_kmh: float = 0, into: Track | None = None) -> None:
        self._move(to, top_kmh * motion.KMH, leaving_kmh * motion.KMH, into)

    def brake(self) -> None:
        self._move(self.chainage + self.heading * motion.braking_distance(self.speed), self.speed, 0, None)

    def _move(self, to: float, top: float, leaving: float, into: Track | None) -> None:
        heading = EAST if to > self.chainage else WEST
        assert heading == self.heading or not self.speed, "the unit cannot reverse on the move"
        assert into in (None, self.siding) or not into.holds(self.chainage), "the unit is not clear of the points"
        siding = into or self.siding
        self.heading = heading
        phases, last_speed = motion.phases(abs(to - self.chainage), self.speed, top, leaving)
        for phase in phases:
            self._start_phase(phase.speed, phase.acceleration)
            began, start = self.now, self.chainage
            self.chainage += heading * phase.length
            for balise in self.district.balises_passed(start, self.chainage, siding):
                distance = abs(balise.chainage - start)
                self.now = began + phase.seconds_to(distance)
                self._read(balise, self._odometer + distance)
            self.now = began + phase.seconds_to(phase.length)
            self._odometer += phase.length
        self.speed = last_speed
        self.siding = siding if siding and siding.holds(to) else None
        self._start_phase(last_speed, 0)

    def _read(self, balise: Balise, odometer: float) -> None:
        group = balise.group
        is_new_lrbg = group.is_linked and balise.n_pig == (group.size - 1 if self.heading == group.nominal else 0)
        if is_new_lrbg:
            self.lrbg, self._lrbg_odometer = group, int(odometer)
        self._record(TELEGRAM, messages.telegram(balise))
        if is_new_lrbg and group.leads_to:
            self.stored_order = group.leads_to[self.heading]
            if self.mode not in (SH, PS):
                self.change_level()
        elif is_new_lrbg and self.mode in (FS, OS, SR) and self.now - self._reported >= _REPORT_INTERVAL_S:
            self.send(messages.POSITION_REPORT)

    def _start_phase(self, speed: float, acceleration: float) -> None:
        heading = self.heading
        self.tape.phases.extend((self.now, self.chainage, self._odometer, heading * speed, heading * acceleration))

    def _record(self, nid_message: int, payload: bytes = b"", radio: tuple[int, ...] = _NO_RADIO) -> None:
        group = self.lrbg
        lrbg = (group.nid_c << NID_BG_BITS | group.nid_bg, group.chainage, group.nominal, self._lrbg_odometer)
        state = (self.mode, self.level, self.rbc.version, self.facing)
        self.tape.events.extend((self._tick(), nid_message, *state, *lrbg, *radio))
        self.tape.payloads.append(payload)

    def _tick(self) -> int:
        return ceil(self.now * TICKS_PER_S)

    def _delay(self) -> int:
        return self._dice.whole(4, 14)

    def _t_train(self, tick: int) -> int:
        return (tick * (100 // TICKS_PER_S) + self.equipment.clock_offset) % UNKNOWN_T_TRAIN
