rows:
  - &established {at: -3600, event: area_established, area: TSA}
  - &requested {at: 0, event: area_end_requested, area: TSA}
  - &ended {at: 30, event: area_ended, area: TSA}
  - &shunting {at: -10, nid_bg: 3, d_lrbg_m: 0}

cases:
  a request before the unit leaves SH is a breach:
    signaller: [*established, *requested, *ended]
    recorder: [*shunting, {at: 2}, {at: 10, mode: SB}]
    expect: [{verdict: breach, subject: TSA, at: 0, says: unit 7 was still in SH}]

  leaving SH as the request is made is correct:
    signaller: [*established, *requested, *ended]
    recorder: [*shunting, {at: 0, mode: SB}]
    expect: []

  leaving within the clocks' tolerance is possible:
    signaller: [*established, *requested, *ended]
    recorder: [*shunting, {at: 1}, {at: 2, mode: SB}]
    expect: [{verdict: possible, says: may have been}]

  a unit that stays to the end is left to SH02:
    signaller: [*established, *requested, *ended]
    recorder: [*shunting, {at: 40}]
    expect: []

  a unit in another area is correct:
    signaller: [*established, *requested, *ended]
    recorder: [{at: -10}, {at: 10}, {at: 20, mode: SB}]
    expect: []

  a possession is left alone:
    signaller: [{<<: *established, kind: possession}, *requested, *ended]
    recorder: [*shunting, {at: 2}, {at: 10, mode: SB}]
    expect: []

  an unknown position is not assessed:
    signaller: [*established, *requested]
    recorder: [{<<: *shunting, nid_bg: 99}, {at: 10}]
    expect: [{verdict: unassessed, subject: TSA, says: unknown}]

  an area of unknown kind is not assessed:
    signaller: [{<<: *established, area: X, extent: "A:1400-1600"}, {<<: *requested, area: X}]
    recorder: [*shunting, {at: 10}]
    expect: [{verdict: unassessed, subject: X, says: kind}]
