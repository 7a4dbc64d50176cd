rows:
  - &bare {at: -600, event: sh_permitted, nid_engine: 7}
  - &permitted {<<: *bare, extent: "A:900-1100", until: 0}
  - &idle {at: -7200, mode: SB}
  - &lost {at: -10, nid_bg: 99}
  - &report {nid_message: 136, mode: SH, level: 2, nid_c: 1, nid_bg: 2, d_lrbg_m: 50, q_dlrbg: nominal}

cases:
  a permission with no extent or no end is a breach of advice:
    signaller: [*permitted, {<<: *bare, at: 10, until: 20}, {<<: *bare, at: 30, extent: "A:0-10"}, {<<: *bare, at: 40}]
    recorder: [*idle]
    expect:
      - {verdict: breach, basis: advice, subject: "7", at: 10, says: with no extent.}
      - {verdict: breach, at: 30, says: with no end.}
      - {verdict: breach, at: 40, says: with no extent and no end.}

  a permission that the signaller ends has an end:
    signaller: [{<<: *bare, extent: "A:900-1100"}, {at: 0, event: sh_permission_ended, nid_engine: 7}]
    recorder: [*idle]
    expect: []

  a log that never gives extents is not assessed:
    signaller: [{<<: *bare, until: 0}]
    recorder: [*idle]
    expect: [{verdict: unassessed, subject: "7", says: an extent}]

  a log that never gives ends is not assessed:
    signaller: [{<<: *bare, extent: "A:900-1100"}]
    recorder: [*lost]
    expect: [{verdict: unassessed, subject: "7", says: an end}]

  a unit that no log shows is not assessed:
    signaller: [*permitted]
    expect: [{verdict: unassessed, subject: "7", says: modes}]

  a unit still in SH after the end is a breach, once for permissions that end together:
    signaller: [*permitted, {<<: *permitted, extent: "S:0-10"}, {<<: *permitted, at: 3, until: 900}, {<<: *permitted, nid_engine: 8, until: 60}]
    recorder: [*lost, {at: 0}, {at: 3}, {at: 10, mode: SB}]
    recorder_2: [{<<: *idle, nid_engine: 8}, {at: -5, mode: SH}, {at: -4, mode: SB}]
    expect:
      - verdict: breach
        subject: "7"
        at: 0
        says: last seen 0 s earlier
        cites: [The permission, Last record before that, Still shunting afterwards]

  leaving SH within the clocks' tolerance is correct:
    signaller: [*permitted]
    recorder: [*lost, {at: 2, mode: SB}]
    expect: []

  a unit that is not seen in SH beyond the tolerance is possible:
    signaller: [*permitted]
    recorder: [{<<: *lost, at: 0}, {at: 2}]
    rbc: [{<<: *report, at: -7200, nid_engine: 8}]
    expect: [{verdict: possible, says: the driver, cites: [The permission, Last record before that]}]

  a unit that reports leaving SH to the RBC only later is a breach:
    signaller: [*permitted]
    rbc: [{<<: *report, at: -500}, {<<: *report, at: 300, mode: SB}]
    expect: [{verdict: breach, at: 0, says: at 1050 m on track A}]

  an RBC log that stops within the tolerance makes it possible:
    signaller: [{<<: *permitted, until: 50399}]
    rbc: [{<<: *report, at: -500}]
    expect: [{verdict: possible}]

  a unit last seen within the tolerance of the start was under the permission:
    signaller: [*permitted, {<<: *permitted, nid_engine: 8}]
    recorder: [{<<: *lost, at: -602}]
    recorder_2: [{<<: *lost, at: -603, nid_engine: 8}]
    expect: [{verdict: possible, subject: "7"}]

  a permission that is renewed in time is correct:
    signaller: [*permitted, {<<: *permitted, at: 2, until: 900}]
    recorder: [*lost, {at: 10}, {at: 20, mode: SB}]
    expect: []

  a unit in an area needs no permission:
    signaller: [*permitted]
    recorder: [{at: -10}, {at: 10}]
    expect: []

  a unit then seen at an unprotected place is left to SH01:
    signaller: [*permitted]
    recorder: [{at: -10, nid_bg: 2, d_lrbg_m: 50}, {at: 10}]
    expect: []

  being unprotected up to the end, or in PS after it, is not that:
    signaller: [*permitted]
    recorder: [{at: 0, nid_bg: 2, d_lrbg_m: 150}, {at: 10, mode: PS}]
    expect: [{verdict: breach}]
