rows:
  - &issued {event: instruction_issued, nid_engine: 7, instruction: 1}
  - &other {<<: *issued, at: -60, nid_engine: 8}
  - &moving {at: 0, mode: IS, speed_kmh: 10, d_lrbg_m: 800}  # At 900 m, outside YARD.

cases:
  moving with no instruction is one breach:
    signaller: [*other]
    recorder: [{<<: *moving, at: -5, speed_kmh: 0}, *moving, {at: 5}]
    expect: [{verdict: breach, subject: "7", at: 0, until: 5, says: at 900 m on track A}]

  an instruction holds from the tolerance before its issue to the tolerance after its end:
    signaller: [{<<: *issued, at: 2}, {at: 8, event: instruction_ended, nid_engine: 7}]
    recorder: [{<<: *moving, at: -0.5}, {at: 0}, {at: 10}, {at: 10.5}]
    expect: [{verdict: breach, at: -0.5, until: -0.5}, {verdict: breach, at: 10.5}]

  moving on an instruction is correct, and other modes are left alone:
    signaller: [{<<: *issued, at: -60, instruction: 7}, {at: 5, event: instruction_ended, nid_engine: 7}]
    recorder: [*moving, {at: 10, mode: SB}]
    expect: []

  instruction 3 revokes:
    signaller: [{<<: *issued, at: -60}, {<<: *issued, at: -30, instruction: 3}]
    recorder: [*moving]
    expect: [{verdict: breach}]

  an instruction that is never ended lapses, and leaves doubt:
    signaller: [{<<: *issued, at: -3602}]
    recorder: [*moving, {at: 1}]
    expect: [{verdict: possible, at: 1, says: No end of its last instruction}]

  a permission to shunt is authority, for its own unit and time:
    signaller: [*other, {at: 2, event: sh_permitted, nid_engine: 7, until: 8}]
    recorder: [{<<: *moving, at: -1}, {at: 0}, {at: 10}, {at: 11}, {at: 5, nid_engine: 9}]
    expect: [{verdict: breach, subject: "7", at: -1, until: 11}, {verdict: breach, subject: "9"}]

  moving only under a permission is correct:
    signaller: [*other, {at: 2, event: sh_permitted, nid_engine: 7, until: 8}]
    recorder: [*moving, {at: 10}]
    expect: []

  a unit that may be in an area gives doubt until it is surely outside:
    signaller: [*other]
    recorder:
      - {<<: *moving, d_lrbg_m: 705}
      - {at: 0, nid_engine: 9, nid_bg: null}
      - {at: 0, nid_engine: 10, nid_bg: 1}
      - {at: 5, d_lrbg_m: 706}
    expect:
      - {verdict: possible, subject: "7", says: may have been in a shunting area}
      - {verdict: possible, subject: "9"}
      - {verdict: breach, subject: "10", at: 0}

  moving in an area is not assessed:
    signaller: [*other]
    recorder: [{<<: *moving, d_lrbg_m: 400}]
    expect: [{verdict: unassessed, subject: "7", says: shunter's authority}]

  a time whose instruction could lie before the log is not assessed:
    signaller: [*other]
    recorder: [{<<: *moving, at: -35000}]
    expect: [{verdict: unassessed, says: no signaller log covers}]

  records with no speed are not assessed:
    signaller: [*other]
    recorder: [{<<: *moving, speed_kmh: null}]
    expect: [{verdict: unassessed, says: no speed}]

  a log that never has an instruction is not assessed:
    signaller: [{at: 0, event: route_released, route: INTO-POS}]
    recorder: [*moving]
    expect: [{verdict: unassessed, subject: null, says: never records}]

  a clock that was set back leaves doubt, and no instruction is trusted:
    signaller: [{<<: *issued, at: 20, until: 30}]
    recorder: [*moving, {at: 40, speed_kmh: 0}, {at: 10}]
    expect: [{verdict: possible, says: clock}, {verdict: unassessed, subject: "7", says: clock}]
