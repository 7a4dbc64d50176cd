rows:
  - &issued {event: instruction_issued, nid_engine: 7, instruction: 1}
  - &other {<<: *issued, at: -60, nid_engine: 8}
  - &override {at: 0, mode: FS, nid_message: 11, value: 14}
  - &sr {at: 1, mode: SR}

cases:
  an override into SR with no instruction is one breach for the spell:
    signaller: [*other, {at: -60, event: override_authorised, nid_engine: 8}]
    recorder: [*override, *sr, {<<: *override, at: 20, mode: SR}]
    expect: [{verdict: breach, subject: "7", at: 0}]

  an instruction may be logged up to the tolerance late:
    signaller: [{<<: *issued, at: 2}, {<<: *issued, at: 2.5, nid_engine: 8}]
    recorder: [*override, *sr, {<<: *override, nid_engine: 8}, *sr]
    expect: [{verdict: breach, subject: "8"}]

  an instruction holds to the tolerance after its end:
    signaller: [{<<: *issued, at: -60}, {at: -2, event: instruction_ended, nid_engine: 7}]
    recorder: [*override, *sr, {<<: *override, at: 2, mode: SR}]
    expect: [{verdict: breach, at: 2}]

  an instruction is spent once the unit is supervised again:
    signaller: [{<<: *issued, at: -60}]
    recorder: [{<<: *override, at: -50}, {<<: *sr, at: -49}, {at: -20, mode: FS}, *override, *sr]
    expect: [{verdict: breach, at: 0}]

  an override in SH, another action, and SR long after are left alone:
    signaller: [*other]
    recorder:
      - {<<: *override, mode: SH}
      - {<<: *override, at: 0.5, mode: SB, value: 2}
      - *sr
      - {<<: *override, nid_engine: 9}
      - {at: 30}
      - {<<: *sr, at: 61}
      - {<<: *override, nid_engine: 10}
    expect: []

  SR at the very end of the window counts:
    signaller: [*other]
    recorder: [*override, {<<: *sr, at: 60}]
    expect: [{verdict: breach}]

  leave to override that is not an instruction leaves doubt, within its window:
    signaller:
      - {at: -901, event: override_authorised, nid_engine: 9}
      - {at: -900, event: override_authorised, nid_engine: 7}
      - *other
      - {at: 2, event: override_authorised, nid_engine: 10}
    recorder: [*override, *sr, {<<: *override, nid_engine: 9}, *sr, {<<: *override, nid_engine: 10}, *sr]
    expect:
      - {verdict: possible, subject: "7", says: leave to override}
      - {verdict: breach, subject: "9"}
      - {verdict: possible, subject: "10"}

  the surest override of a spell is reported:
    signaller: [{at: -900, event: override_authorised, nid_engine: 7}, *other]
    recorder: [*override, *sr, {<<: *override, at: 20, mode: SR}]
    expect: [{verdict: breach, at: 20}]

  a lapsed instruction leaves doubt:
    signaller: [{<<: *issued, at: -4000}]
    recorder: [*override, *sr]
    expect: [{verdict: possible, says: No end of its last instruction}]

  another instruction is not assessed:
    signaller: [{<<: *issued, at: -60, instruction: 7}, {<<: *other, instruction: null}]
    recorder: [*override, *sr, {<<: *override, nid_engine: 8}, *sr]
    expect: [{verdict: unassessed, subject: "7", says: number 1}, {verdict: unassessed, subject: "8", says: number 1}]

  an action with no code, a unit with no actions and a time before the log are not assessed:
    signaller: [*other]
    recorder:
      - {<<: *override, value: null}
      - *sr
      - {<<: *sr, nid_engine: 9}
      - {at: 0, nid_engine: 11, mode: FS}
      - {<<: *override, at: -35000, nid_engine: 10, mode: SR}
    expect:
      - {verdict: unassessed, subject: "7", says: no code}
      - {verdict: unassessed, subject: "9", says: driver's actions}
      - {verdict: unassessed, subject: "10", says: no signaller log covers}
