rows:
  - &in_tsa {nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 200}  # A 1700
  - &established {at: -600, event: area_established, area: TSA}
  - &ended {at: 0, event: area_ended, area: TSA}
  - &ended_at_0 [*established, *ended]
  - &stays_in_sh [{<<: *in_tsa, at: -10}, {at: 10}]

cases:
  an area ended round a unit in SH is a breach:
    signaller: *ended_at_0
    recorder: *stays_in_sh
    expect:
      - verdict: breach
        basis: rule
        subject: "7"
        area: TSA
        at: 0
        says: unit 7 was still in SH there. Its last record is from 10 s before, at 1700 m on track A

  leaving SH just before the end is correct:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -10}, {at: -0.5, mode: SB}]
    expect: []

  SH must be shown for the clock tolerance after the end:
    signaller: *ended_at_0
    recorder:
      - {<<: *in_tsa, at: -10}
      - {at: 2}
      - {at: 3, mode: SB}
      - {at: -10, nid_engine: 8, mode: SH}
      - {at: 1.5}
      - {at: 3, mode: SB}
    expect: [{verdict: breach, subject: "7"}, {verdict: possible, subject: "8", says: allowing for the clocks}]

  an end that falls in a gap is possible:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -31}, {at: 30}]
    expect: [{verdict: possible, at: 0}]

  a unit in passive shunting is possible:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -20}, {at: -10, mode: PS}, {at: 10}]
    expect: [{verdict: possible, says: may have been still in PS}]

  a unit with a permission of its own is possible:
    signaller: [*established, {at: -60, event: sh_permitted, nid_engine: 7}, *ended]
    recorder: *stays_in_sh
    expect: [{verdict: possible, says: permission}]

  a unit that may be on the other leg of the points is possible:
    signaller: *ended_at_0
    recorder: [{at: -10, nid_bg: 2, d_lrbg_m: 450}, {at: 10}]
    expect: [{verdict: possible, says: at 1450 m on track A (one of 2 possible places)}]

  for a possession it is advice:
    signaller: [{<<: *established, area: POS}, {<<: *ended, area: POS}]
    recorder: [{<<: *in_tsa, at: -10, d_lrbg_m: 800}, {at: 10}]
    expect: [{verdict: breach, basis: advice, says: Possession POS}]

  a partial hand-back concerns only the units in that part:
    signaller: [*established, {<<: *ended, extent: "A:1800-2000"}]
    recorder: [{<<: *in_tsa, at: -10}, {at: 10}, {at: -10, nid_engine: 8, d_lrbg_m: 400}, {at: 10}]
    expect: [{verdict: breach, subject: "8", at: 0}]

  a unit that another area still protects is correct:
    signaller: [*established, {at: -60, event: area_established, area: POS, extent: "A:1700-2600"}, *ended]
    recorder: *stays_in_sh
    expect: []

  a unit last seen before the area was established is left alone:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -603}]
    expect: []

  a unit last seen the day before, while the area was in force, is possible:
    signaller: [*established, {<<: *ended, at: 86400}]
    recorder: [{<<: *in_tsa, at: 0}]
    expect: [{verdict: possible, at: 86400, says: last record is from 24 h before}]

  the last known position stands in for an unknown one:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -20}, {at: -10, q_dlrbg: unknown}, {at: 10}]
    expect: [{verdict: possible, says: last known place}]

  a position unknown since entering SH is not assessed:
    signaller: *ended_at_0
    recorder: [{<<: *in_tsa, at: -20, mode: SB}, {at: -10, mode: SH, q_dlrbg: unknown}, {at: 10}]
    expect: [{verdict: unassessed, subject: "7", says: unknown since it entered SH}]

  a fast recorder clock is corrected by the messages it shares with the RBC:
    signaller: *ended_at_0
    rbc: [{at: -50, message: &authorised {NID_MESSAGE: 28, T_TRAIN: 1000}}]
    recorder: [{<<: *in_tsa, at: -20, message: *authorised}, {at: 10}, {at: 20, mode: SB}]
    expect: []

  with no signaller log the rule is not assessed:
    recorder: *stays_in_sh
    expect: [{verdict: unassessed, subject: null, says: no signaller log}]
