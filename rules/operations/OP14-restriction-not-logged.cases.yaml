rows:
  - &system {at: 0, event: restriction_activated, restriction: R1, origin: system}
  - &entry {<<: *system, at: 60, origin: log, extent: "A:1500-1600", speed_kmh: 30, person: Maintainer A}
  - &other {<<: *entry, restriction: R2}

cases:
  an activation with no entry is a breach:
    signaller: [*system, *other]
    expect: [{verdict: breach, subject: R1, at: 0, says: has no entry}]

  an entry up to the window before, or any time after, is correct:
    signaller: [{<<: *entry, at: -900}, *system, {<<: *system, restriction: R2}, {<<: *other, at: 7200}]
    expect: []

  an entry of an earlier activation does not count:
    signaller: [{<<: *entry, at: -901}, *system]
    expect: [{verdict: breach, at: 0}]

  an entry that leaves things out is a breach:
    signaller: [*system, {<<: *system, at: 60, origin: log}, *other]
    expect: [{verdict: breach, says: leaves out the speed and the place and who asked for it}]

  one entry that leaves one thing out is a breach:
    signaller: [*system, {<<: *entry, person: null}, *other]
    expect: [{verdict: breach, says: "log leaves out who asked for it."}]

  what no entry has is not asked for:
    signaller: [*system, {<<: *system, at: 60, origin: log}]
    expect: []

  an unplanned restriction's entry needs no details:
    signaller: [{at: -60, event: restriction_reported, restriction: R1}, *system, {<<: *entry, person: null}, *other]
    expect: []

  no origin, or a day that the signaller's own log lacks, is not assessed:
    signaller:
      - {<<: *system, at: -36060, restriction: EVE}
      - {<<: *system, origin: null}
      - *other
      - {<<: *system, at: 50000, restriction: LATE}
    expect:
      - {verdict: unassessed, subject: EVE, says: does not cover}
      - {verdict: unassessed, subject: R1, says: no origin}
      - {verdict: unassessed, subject: LATE, says: does not cover}

  a log with no entries of its own is not assessed:
    signaller: [*system]
    expect: [{verdict: unassessed, subject: null}]

  an entry is judged without the system's row, and an unplanned restriction needs one too:
    signaller:
      - {at: -60, event: restriction_reported, restriction: R1}
      - *system
      - *other
      - {<<: *entry, restriction: R3, speed_kmh: null}
    expect: [{verdict: breach, subject: R1, says: no entry}, {verdict: breach, subject: R3, says: leaves out the speed}]
